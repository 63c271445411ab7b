package org.mixanchor.search;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.KMeans;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;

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
  private final Team team;

  /** See {@link Residuals#aboutPooled}. */
  private final double[][] residuals;

  Starts(Problem problem, Anchors fixed, Blocks all, RandomStream random, Team team) {
    this.problem = problem;
    this.team = team;
    layout = problem.layout();
    Data data = problem.data();
    double[] rowsAUnit =
        data.responses().stream()
            .mapToDouble(rows -> (double) rows.count() / data.units())
            .toArray();
    double rows = Math.max(ROWS, ROWS_A_COEFFICIENT * layout.k() * layout.widest());
    double longest = Arrays.stream(rowsAUnit).max().orElseThrow();
    int size = (int) Math.max(rows / longest, UNITS_A_COMPONENT * layout.k());
    // A few distinct units have too few partitions to start from.
    boolean collapsed = all.units() < data.units();
    whole = 3 * size > all.units() && !(collapsed && all.units() < UNITS_A_COMPONENT * layout.k());
    blocks =
        whole
            ? all
            : problem
                .model()
                .blocks(
                    data, random.sample(data.units(), Math.min(size, data.units())), some(fixed));
    double products = 0;
    double sums = 0;
    int few = 1;
    for (ResponseLayout response : layout.responses()) {
      int r = response.index();
      double sampled = rowsAUnit[r] * Math.min(blocks.units(), whole ? data.units() : size);
      products += sampled * response.columns() * (layout.k() + response.columns());
      sums +=
          sampled
              * layout.k()
              * (response.columns() + 4)
              * problem.model().response(r).component().cost();
      few = Math.max(few, (int) Math.ceil((response.p() + 1) / rowsAUnit[r]));
    }
    costly = products > 200_000;
    cost = sums;
    fewUnits = few;
    residuals = Residuals.aboutPooled(problem, blocks);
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
   * large components, and a few units for each component, which finds small ones. With several
   * responses, clusters of the residuals take a turn too, and the place of the layers.
   */
  int[][] partition(int start, RandomStream random) {
    int[][] component =
        residuals.length > 1 && start % 3 == 1
            ? byBlock(clusters(random))
            : start == 1 ? byBlock(layers()) : dealt(start, random);
    if (start > 0 && start % 2 == 0 && layout.k() > 1 && problem.hasOutliers()) {
      setOutliersApart(component);
    }
    return withoutZeros(component);
  }

  /** A gross outlier drags any line that it starts in, so half the starts give them the last. */
  private void setOutliersApart(int[][] component) {
    int last = layout.k() - 1;
    for (int b = 0; b < component.length; b++) {
      for (int u = 0; u < component[b].length; u++) {
        boolean outlying = problem.isOutlying(blocks.get(b).unit[u]);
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
  private int[] layers() {
    double[] sorted = Arrays.stream(residuals[0]).filter(Double::isFinite).sorted().toArray();
    return Arrays.stream(residuals[0])
        .mapToInt(
            e ->
                Double.isFinite(e)
                    ? (int) ((long) Arrays.binarySearch(sorted, e) * layout.k() / sorted.length)
                    : -1)
        .toArray();
  }

  /** By k-means, from one random start. */
  private int[] clusters(RandomStream random) {
    double[][] points =
        Arrays.stream(residuals).map(Residuals::standardised).toArray(double[][]::new);
    double[] weights = new double[points[0].length];
    Arrays.fill(weights, 1);
    return KMeans.fit(points, weights, layout.k(), 1, random, team.alone()).clusters();
  }

  private int[][] byBlock(int[] ofUnits) {
    int[][] component = new int[blocks.size()][];
    for (int b = 0, first = 0; b < component.length; first += component[b++].length) {
      component[b] = Arrays.copyOfRange(ofUnits, first, first + blocks.get(b).units);
    }
    return component;
  }
}
