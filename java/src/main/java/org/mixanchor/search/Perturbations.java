package org.mixanchor.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;

/** Partitions near an optimum, from which EM may reach a better one. Threads may share it. */
final class Perturbations {
  /** Each is made of two components, of a cut in one predictor or response, or of a few units. */
  private enum Kind {
    /** The two trade their units beyond the cut, so that their lines cross there, or uncross. */
    TRADE,
    /** The units beyond the cut are dealt out afresh. */
    DEAL,
    /** One starts again from a few units that no component fits well. */
    RESTART_AT_MISFITS,
    /** One starts again from any few units. */
    RESTART,
    /** Both start again from a few of their units. */
    RESTART_BOTH,
    /**
     * One gives up its units, and takes those on one side of the other's line (Ueda et al., 2000).
     */
    SPLIT,
    /** The same, but on opposite sides of the line on the two sides of the cut. */
    SPLIT_ACROSS,
    /** A handful of units change component. */
    MOVE
  }

  private static final List<Kind> KINDS =
      Stream.concat(Stream.of(Kind.values()), Stream.of(Kind.TRADE, Kind.RESTART_AT_MISFITS))
          .toList();

  private final Problem problem;
  private final Blocks blocks;
  private final int k;
  private final int fewUnits;

  /** By block and unit, at the optimum: the responsibilities, and how badly the unit is fitted. */
  private final double[][][] responsibilities;

  private final double[][] misfit;

  /** By block, response, component and unit: whether the unit lies above the component's curve. */
  private final boolean[][][][] above;

  private final double[] size;
  private double totalMisfit;

  Perturbations(Problem problem, Blocks blocks, int fewUnits, Parameters optimum) {
    this.problem = problem;
    this.blocks = blocks;
    this.fewUnits = fewUnits;
    k = problem.layout().k();
    responsibilities = new double[blocks.size()][][];
    misfit = new double[blocks.size()][];
    above = new boolean[blocks.size()][problem.model().responses().size()][k][];
    size = new double[k];
    Densities densities = new Densities(problem.model(), blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      describe(b, densities, optimum);
    }
    double[] sorted = Arrays.stream(misfit).flatMapToDouble(Arrays::stream).sorted().toArray();
    for (double[] ofBlock : misfit) {
      Arrays.setAll(ofBlock, u -> Math.pow(Math.max(0, ofBlock[u] - sorted[sorted.length / 2]), 2));
      totalMisfit += Kernels.sum(ofBlock, ofBlock.length);
    }
  }

  private void describe(int b, Densities densities, Parameters optimum) {
    Block block = blocks.get(b);
    Softmax softmax = densities.weigh(block, optimum);
    misfit[b] = new double[block.units];
    Arrays.setAll(
        misfit[b], u -> -softmax.logTotal(u) / Math.max(1, problem.data().rows(block.unit[u])));
    responsibilities[b] =
        Arrays.stream(softmax.normalise(block.units))
            .map(all -> Arrays.copyOf(all, block.units))
            .toArray(double[][]::new);
    for (int j = 0; j < k; j++) {
      size[j] += Kernels.sum(responsibilities[b][j], block.units);
      for (int r = 0; r < above[b].length; r++) {
        double[] fitted =
            densities.responses[r].fitted(block.responses[r], optimum.responses[r], j);
        double[] residuals = Residuals.of(problem.model(), r, block, fitted);
        above[b][r][j] = new boolean[block.units];
        for (int u = 0; u < block.units; u++) {
          above[b][r][j][u] = residuals[u] > 0;
        }
      }
    }
  }

  /** Gives unit u of block b its component, or −1, from the one drawn for it at the optimum. */
  private interface Rule {
    int component(int b, int u, int drawn);
  }

  /** One side of a value of a response's predictor, or of the response if it has none. */
  private record Cut(int response, int column, double value, boolean upward) {
    static double[] values(RowBlock rows, int column) {
      return column < 0 ? rows.y : rows.x[column];
    }

    boolean isBeyond(Block block, int u) {
      RowBlock rows = block.responses[response];
      int own = rows.fromBlock(u);
      return own >= 0 && (values(rows, column)[rows.firstRow(own)] > value) == upward;
    }
  }

  private int anyResponse(RandomStream random) {
    int count = problem.model().responses().size();
    return count == 1 ? 0 : random.below(count);
  }

  private Cut cut(RandomStream random) {
    int r = anyResponse(random);
    RowBlock some = blocks.get(random.below(blocks.size())).responses[r];
    int p = problem.layout().response(r).p();
    int column = p == 1 ? -1 : p - 1 - random.below(p - 1);
    double[] x = Cut.values(some, column);
    double value =
        some.rows == 0 ? 0 : (x[random.below(some.rows)] + x[random.below(some.rows)]) / 2;
    return new Cut(r, column, value, random.below(2) == 0);
  }

  private Rule rule(RandomStream random) {
    int[] pair = random.sample(k, 2);
    boolean swap = random.below(2) == 0 && size[pair[1]] < size[pair[0]];
    int one = pair[swap ? 1 : 0];
    int other = pair[swap ? 0 : 1];
    Cut cut = cut(random);
    int r = anyResponse(random);
    double units = Kernels.sum(size, k);
    int few = Math.max(1, (int) (fewUnits * (0.5 + 1.5 * random.uniform())));
    int handful = 1 + random.below(3);
    return switch (KINDS.get(random.below(KINDS.size()))) {
      case TRADE ->
          (b, u, j) ->
              (j == one || j == other) && cut.isBeyond(blocks.get(b), u) ? one + other - j : j;
      case DEAL -> (b, u, j) -> cut.isBeyond(blocks.get(b), u) ? random.below(k) : j;
      case RESTART_AT_MISFITS ->
          (b, u, j) -> renewed(one, j, random.uniform() * totalMisfit < few * misfit[b][u]);
      case RESTART -> (b, u, j) -> renewed(one, j, random.uniform() * units < few);
      case RESTART_BOTH ->
          (b, u, j) ->
              j != one && j != other
                  ? j
                  : random.uniform() * size[j] < few ? pair[random.below(2)] : -1;
      case SPLIT -> (b, u, j) -> renewed(one, j, j == other && above[b][r][j][u] == cut.upward());
      case SPLIT_ACROSS ->
          (b, u, j) ->
              renewed(one, j, j == other && above[b][r][j][u] == cut.isBeyond(blocks.get(b), u));
      case MOVE ->
          (b, u, j) -> {
            boolean moves =
                random.uniform() * totalMisfit < handful * misfit[b][u]
                    || (j < k && random.uniform() * size[j] * k < handful);
            return moves ? (j + 1 + random.below(k - 1)) % k : j;
          };
    };
  }

  /** A component that starts again has the units chosen for it, and its old ones are left out. */
  private static int renewed(int component, int drawn, boolean chosen) {
    return chosen ? component : drawn == component ? -1 : drawn;
  }

  /** Each unit's component, or −1, block by block. */
  int[][] next(RandomStream random) {
    Rule rule = rule(random);
    int[][] component = new int[blocks.size()][];
    for (int b = 0; b < component.length; b++) {
      component[b] = new int[blocks.get(b).units];
      for (int u = 0; u < component[b].length; u++) {
        component[b][u] = rule.component(b, u, random.category(responsibilities[b], u));
      }
    }
    return component;
  }
}
