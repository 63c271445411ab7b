package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;

/**
 * A repeatable visit to every draw, which may add up a matrix on the way. Draws go in fixed chunks
 * whose sums are added in order, so the total is the same on any number of threads.
 */
final class Pass<W> {
  private static final int CHUNK = 64;

  /** Chunks run in waves, so that their sums take about this many doubles, or one a worker. */
  private static final int WAVE_CELLS = 1 << 17;

  @FunctionalInterface
  interface Visit<W> {
    void accept(W workspace, int draw, double[][] sums);
  }

  private final Team team;
  private final int draws;
  private final int chunks;
  private final List<W> workspaces;
  private final double[][][] chunkSums;
  private final double[][] total;

  /** A pass that adds up a rows × columns matrix, with one workspace for each worker. */
  Pass(Team team, int draws, int rows, int columns, Supplier<W> workspace) {
    this.team = team;
    this.draws = draws;
    chunks = (draws - 1) / CHUNK + 1;
    workspaces = Stream.generate(workspace).limit(team.size()).toList();
    int affordable = WAVE_CELLS / Math.max(1, rows) / Math.max(1, columns);
    chunkSums = new double[Math.min(chunks, Math.max(team.size(), affordable))][rows][columns];
    total = new double[rows][columns];
  }

  /** A pass that adds up nothing. */
  Pass(Team team, int draws, Supplier<W> workspace) {
    this(team, draws, 0, 0, workspace);
  }

  /** Visits every draw, and returns the total, which the next run overwrites. */
  double[][] run(String phase, Visit<W> visit) {
    team.progress().begin(phase, draws);
    clear(total);
    for (int done = 0; done < chunks; done += chunkSums.length) {
      int first = done;
      int count = Math.min(chunkSums.length, chunks - first);
      team.run(count, (slot, worker) -> visitChunk(first + slot, worker, chunkSums[slot], visit));
      for (int slot = 0; slot < count; slot++) {
        addTo(total, chunkSums[slot]);
      }
    }
    return total;
  }

  static void addTo(double[][] total, double[][] terms) {
    for (int row = 0; row < total.length; row++) {
      Kernels.add(total[row], terms[row], total[row], total[row].length);
    }
  }

  /** Adds row {@code order[j]} of the terms, times a weight, to row j of the sums. */
  static void addRows(double[][] terms, int[] order, double weight, double[][] sums) {
    for (int j = 0; j < sums.length; j++) {
      Kernels.addScaled(terms[order[j]], weight, sums[j], sums[j].length);
    }
  }

  static void clear(double[][] matrix) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }

  private void visitChunk(int chunk, int worker, double[][] sums, Visit<W> visit) {
    clear(sums);
    W workspace = workspaces.get(worker);
    int first = chunk * CHUNK;
    int count = Math.min(CHUNK, draws - first);
    for (int draw = first; draw < first + count; draw++) {
      team.progress().check();
      visit.accept(workspace, draw, sums);
    }
    team.progress().advance(count);
  }
}
