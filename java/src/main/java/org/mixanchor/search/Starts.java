package org.mixanchor.search;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** The units on which EM's starts compete, and the partitions of them that they start from. */
final class Starts {
  /** A sample of about this many rows shows every component of any weight. */
  private static final int ROWS = 2000;

  private static final int ROWS_A_COEFFICIENT = 10;
  private static final int UNITS_A_COMPONENT = 40;

  final Blocks blocks;

  /** Whether the blocks hold all the data. */
  final boolean whole;

  /** Whether a pass is dear enough that the losing starts should stop early. */
  final boolean costly;

  /** About what a pass costs: rows, times components, times sums for each. */
  final double cost;

  private final Problem problem;
  private final Layout layout;
  private final int fewUnits;

  Starts(Problem problem, Anchors fixed, Blocks all, RandomStream random) {
    this.problem = problem;
    layout = problem.layout();
    Data data = problem.data();
    double rowsAUnit = (double) data.rows() / data.units();
    double rows = Math.max(ROWS, ROWS_A_COEFFICIENT * layout.k() * layout.columns());
    int size = (int) Math.max(rows / rowsAUnit, UNITS_A_COMPONENT * layout.k());
    whole = 3 * size > data.units();
    blocks =
        whole ? all : problem.model().blocks(data, random.sample(data.units(), size), some(fixed));
    double sampled = rowsAUnit * (whole ? data.units() : size);
    costly = sampled * layout.columns() * (layout.k() + layout.columns()) > 200_000;
    cost = sampled * layout.k() * (layout.columns() + 4) * problem.model().component().cost();
    fewUnits = (int) Math.ceil((layout.p() + 1) / rowsAUnit);
  }

  /** Known labels may be most of the data. */
  private Anchors some(Anchors fixed) {
    int[] seen = new int[layout.k()];
    int[] kept =
        IntStream.range(0, fixed.size()).filter(a -> seen[fixed.set()[a]]++ < ROWS / 10).toArray();
    return new Anchors(
        Arrays.stream(kept).map(a -> fixed.unit()[a]).toArray(),
        Arrays.stream(kept).map(a -> fixed.set()[a]).toArray(),
        fixed.allCopies());
  }

  /**
   * Each unit's component, or −1, block by block. The first start rests on the fixed anchors alone,
   * if any, and the second on layers. The others take turns between a random partition, which finds
   * large components, and a few units for each component, which finds small ones.
   */
  int[][] partition(int start, RandomStream random) {
    int[][] component = start == 1 ? layers() : dealt(start, random);
    if (start > 0 && start % 2 == 0 && layout.k() > 1 && !problem.trimmed().outliers().isEmpty()) {
      setOutliersApart(component);
    }
    return withoutZeros(component);
  }

  /** A gross outlier drags any line that it starts in, so half the starts give them the last. */
  private void setOutliersApart(int[][] component) {
    Grouping grouping = problem.data().grouping();
    int last = layout.k() - 1;
    for (int b = 0; b < component.length; b++) {
      for (int u = 0; u < component[b].length; u++) {
        int unit = blocks.get(b).unit[u];
        boolean outlying =
            IntStream.range(0, grouping.size(unit))
                .anyMatch(at -> problem.trimmed().outliers().get(grouping.row(unit, at)));
        component[b][u] = outlying ? last : component[b][u] == last ? -1 : component[b][u];
      }
    }
  }

  /** Units that may be structural zeros say nothing sure of any regression. */
  private int[][] withoutZeros(int[][] component) {
    for (int b = 0; b < component.length; b++) {
      for (int u : blocks.get(b).zeroUnits) {
        component[b][u] = -1;
      }
    }
    return component;
  }

  private int[][] dealt(int start, RandomStream random) {
    int[][] component = new int[blocks.size()][];
    boolean anchorsAlone = start == 0 && blocks.anchored() > 0;
    boolean everyUnit = start % 3 == 0 && !anchorsAlone;
    for (int b = 0; b < component.length; b++) {
      component[b] = new int[blocks.get(b).units];
      Arrays.setAll(component[b], u -> everyUnit ? random.below(layout.k()) : -1);
    }
    int free = blocks.size() - blocks.anchored();
    if (!everyUnit && !anchorsAlone && free > 0) {
      for (int pick = 0; pick < fewUnits * layout.k(); pick++) {
        int[] block = component[blocks.anchored() + random.below(free)];
        block[random.below(block.length)] = pick % layout.k();
      }
    }
    return component;
  }

  /** Makes partitions near an optimum. */
  Function<RandomStream, int[][]> near(Parameters optimum) {
    Perturbations perturbations = new Perturbations(problem, blocks, fewUnits, optimum);
    return random -> withoutZeros(perturbations.next(random));
  }

  /**
   * Equal layers by height above one regression. Among a factor's many ways of joining its levels'
   * lines, random starts seldom find this one, in which they do not cross.
   */
  private int[][] layers() {
    Densities densities = new Densities(problem.model(), blocks.capacity());
    double[][] height = new double[blocks.size()][];
    for (int b = 0; b < height.length; b++) {
      Block block = blocks.get(b);
      double[] eta = densities.predict(block, problem.pooledWithoutOutliers(), 0);
      height[b] = new double[block.units];
      for (int u = 0; u < block.units; u++) {
        int rows = block.firstRow(u + 1) - block.firstRow(u);
        for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
          height[b][u] +=
              (problem.model().family().empiricalEta(block.y[i], block.trials(i)) - eta[i]) / rows;
        }
      }
    }
    for (int b = 0; b < height.length; b++) {
      for (int u : blocks.get(b).zeroUnits) {
        height[b][u] = Double.NaN;
      }
    }
    double[] sorted =
        Arrays.stream(height)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    int[][] component = new int[height.length][];
    for (int b = 0; b < height.length; b++) {
      component[b] =
          Arrays.stream(height[b])
              .mapToInt(
                  h ->
                      (int)
                          ((long) Arrays.binarySearch(sorted, h)
                              * layout.k()
                              / Math.max(1, sorted.length)))
              .toArray();
    }
    return component;
  }
}
