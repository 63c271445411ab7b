package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.component.LaterPredictors;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.RowBlock;
import org.mixanchor.data.Rows;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * Partitions to start from, made from a fit's residuals. Slopes of opposite sign leave no trace in
 * one regression, but its residuals fan out along their predictor. So units are ranked by their
 * scores in a few of the columns in which those scores vary most.
 */
final class Splits {
  /** Pearson residuals are cut off here, so that a few outliers do not choose the columns. */
  private static final double LARGEST = 3;

  private static final int MOST_COLUMNS = 3;

  /** A column's rank is the exponential of a uniform, up to this. */
  private static final int DEEPEST = 30;

  private record Candidate(int response, int column, double spread) {}

  private final SparseProblem problem;

  /** Each unit's likeliest class, or −1 if it may be a structural zero. */
  final int[] component;

  /** By response, linear predictor and row, under that class. */
  private final double[][][] residuals;

  Splits(SparseProblem problem, Parameters at) {
    this.problem = problem;
    component = new int[problem.data().units()];
    residuals = new double[at.responses.length][][];
    Arrays.setAll(
        residuals,
        r ->
            new double[problem.model().response(r).family().predictors()]
                [problem.data().response(r).count()]);
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model(), blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      densities.evaluate(block, at);
      for (int u = 0; u < block.units; u++) {
        int best = 0;
        for (int j = 1; j < at.layout.k(); j++) {
          best = densities.logJoint[j][u] > densities.logJoint[best][u] ? j : best;
        }
        component[block.unit[u]] = problem.data().isAllZero(block.unit[u]) ? -1 : best;
      }
      for (int r = 0; r < residuals.length; r++) {
        if (block.responses[r].units > 0) {
          addResiduals(block.responses[r], r, at, densities);
        }
      }
    }
  }

  private void addResiduals(RowBlock rows, int r, Parameters at, Densities densities) {
    Family family = problem.model().response(r).family();
    RowTerms terms = new RowTerms(family, rows.rows);
    for (int j = 0; j < at.layout.k(); j++) {
      double[] eta = densities.responses[r].fitted(rows, at.responses[r], j);
      LaterPredictors.predict(rows, at.responses[r].coefficients[j], terms);
      family.differentiate(rows, eta, at.responses[r].dispersions[j], terms);
      for (int u = 0; u < rows.units; u++) {
        int end = component[rows.unit[u]] == j ? rows.firstRow(u + 1) : 0;
        for (int i = rows.firstRow(u); i < end; i++) {
          for (int l = 0; l < terms.scores.length; l++) {
            residuals[r][l][rows.row[i]] =
                terms.scores[l][i] / Math.sqrt(Math.abs(terms.curvatures[l][l][i]) + 1e-100);
          }
        }
      }
    }
  }

  /** The units of these classes, ready to be split. */
  Pool pool(int... classes) {
    return new Pool(
        IntStream.range(0, component.length)
            .filter(u -> Arrays.stream(classes).anyMatch(j -> j == component[u]))
            .toArray());
  }

  /** Some units, and the columns in the order of their promise there. */
  final class Pool {
    private final int[] units;
    private final double[] cap = new double[residuals.length];
    private final List<Candidate> ranked = new ArrayList<>();

    private Pool(int[] units) {
      this.units = units;
      for (int r = 0; r < residuals.length; r++) {
        double[] first = residuals[r][0];
        double variance = Kernels.dot(first, first, first.length) / first.length;
        cap[r] = LARGEST * Math.sqrt(variance);
        for (int a = 0; a < problem.layout().response(r).p(); a++) {
          double[] scores = new double[units.length];
          double size = score(r, a, scores);
          double spread = Kernels.dot(scores, scores, units.length) / (size * variance);
          if (spread > 0) {
            ranked.add(new Candidate(r, a, spread));
          }
        }
      }
      ranked.sort(Comparator.comparingDouble(one -> -one.spread));
    }

    /** Adds each unit's score in a column, and returns the column's sum of squares. */
    private double score(int r, int a, double[] out) {
      Rows rows = problem.data().response(r);
      Grouping grouping = rows.grouping();
      double[] residual = residuals[r][rows.predictor()[a]];
      double size = 0;
      for (int at = 0; at < units.length; at++) {
        for (int position = 0; position < grouping.size(units[at]); position++) {
          int i = grouping.row(units[at], position);
          double x = rows.x()[a][i];
          out[at] += x * Math.max(-cap[r], Math.min(cap[r], residual[i]));
          size += x * x;
        }
      }
      return size;
    }

    /** The fit's partition, with these units dealt anew to these classes, in equal layers. */
    int[] split(int[] classes, RandomStream random) {
      double[] height = new double[units.length];
      Arrays.setAll(height, at -> 1e-9 * random.normal());
      int columns = ranked.isEmpty() ? 0 : random.below(MOST_COLUMNS + 1);
      for (int pick = 0; pick < columns; pick++) {
        int rank = (int) Math.pow(Math.min(DEEPEST, ranked.size()) + 1, random.uniform()) - 1;
        add(ranked.get(rank).response, ranked.get(rank).column, height, random);
      }
      if (random.below(2) == 0) {
        // The first column is the intercept, if the components have their own.
        add(random.below(residuals.length), 0, height, random);
      }
      List<Integer> sorted =
          IntStream.range(0, units.length)
              .boxed()
              .sorted(Comparator.comparingDouble(at -> height[at]))
              .toList();
      int[] order = random.sample(classes.length, classes.length);
      int[] partition = component.clone();
      for (int place = 0; place < units.length; place++) {
        int layer = (int) ((long) place * classes.length / units.length);
        partition[units[sorted.get(place)]] = classes[order[layer]];
      }
      return partition;
    }

    private void add(int r, int a, double[] height, RandomStream random) {
      double[] scores = new double[units.length];
      score(r, a, scores);
      double weight = (random.below(2) == 0 ? 1 : -1) / (cap[r] + 1e-100);
      Kernels.addScaled(scores, weight, height, units.length);
    }
  }
}
