package org.mixanchor.convergence;

import java.util.Arrays;
import org.mixanchor.numeric.NormalScores;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;

/**
 * Rank-normalised split R-hat, and bulk and tail effective sample sizes (Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner, 2021).
 */
public final class Convergence {
  private Convergence() {}

  /**
   * Returns {R-hat, bulk ESS, tail ESS}, each with an entry for every parameter.
   *
   * <p>An entry is NaN where it is undefined: the draws (or their distances from the median, or a
   * tail's indicator) are constant, a draw is not finite, or a chain has under 4 draws for R-hat or
   * under 6 for an ESS.
   *
   * @param draws column-major, a column a parameter, chain after chain within it
   */
  public static double[][] of(double[] draws, int chains, int perChain, int parameters, Team team) {
    if (chains < 1 || (long) chains * perChain * parameters != draws.length) {
      throw new IllegalArgumentException(
          "There are "
              + draws.length
              + " draws, which is not "
              + chains
              + " chains by "
              + perChain
              + " draws by "
              + parameters
              + " parameters.");
    }
    double[][] result = new double[3][parameters];
    for (double[] measure : result) {
      Arrays.fill(measure, Double.NaN);
    }
    if (perChain < 4) {
      return result;
    }
    int n = chains * perChain;
    NormalScores scores = new NormalScores(2 * chains * (perChain / 2));
    RankedDraws[] workspaces = new RankedDraws[team.size()];
    Progress progress = team.progress();
    team.run(
        parameters,
        (parameter, worker) -> {
          if (!finite(draws, parameter * n, n)) {
            return;
          }
          if (workspaces[worker] == null) {
            workspaces[worker] = new RankedDraws(chains, perChain, scores);
          }
          RankedDraws ranked = workspaces[worker];
          ranked.load(draws, parameter * n);
          SplitChains bulk = ranked.bulk();
          double bulkRhat = bulk.rhat(progress);
          result[1][parameter] = bulk.effectiveSize(progress);
          result[0][parameter] = Math.max(bulkRhat, ranked.folded().rhat(progress));
          result[2][parameter] =
              Math.min(
                  ranked.lowerTail().effectiveSize(progress),
                  ranked.upperTail().effectiveSize(progress));
        });
    return result;
  }

  private static boolean finite(double[] draws, int offset, int n) {
    for (int i = offset; i < offset + n; i++) {
      if (!Double.isFinite(draws[i])) {
        return false;
      }
    }
    return true;
  }
}
