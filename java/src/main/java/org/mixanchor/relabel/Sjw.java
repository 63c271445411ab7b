package org.mixanchor.relabel;

import java.util.function.UnaryOperator;
import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.numeric.Relabellings;
import org.mixanchor.numeric.Team;

/**
 * SJW: EM with each draw's permutation as the missing data (Sperrin, Jaki and Wit, 2010).
 *
 * <p>A permutation is weighed by the complete likelihood of the current estimate, given the draw's
 * relabelled allocation. The next estimate is the weighted mean of the relabelled draws. The
 * likelihood enters as a units × components table, of what each unit adds to its log when in each
 * component. Adding a constant to a unit's row changes nothing.
 */
public final class Sjw {
  /**
   * The outcome of one EM step.
   *
   * @param estimate the next estimate, a components × parameters matrix
   * @param permutations each draw's most probable permutation under the table that was given
   */
  public record Step(double[] estimate, int[][] permutations) {}

  private Sjw() {}

  /** Steps from a start until no estimate changes; {@code logTerms} gives an estimate's table. */
  public static Relabelled relabel(
      Allocations z,
      ParameterArray mcmc,
      double[] start,
      UnaryOperator<double[]> logTerms,
      Stopping stopping,
      Team team) {
    double[] estimate = start;
    for (int iteration = 1; ; iteration++) {
      Step step = step(z, mcmc, logTerms.apply(estimate), team);
      double change = 0;
      for (int cell = 0; cell < estimate.length; cell++) {
        change = Math.max(change, Math.abs(step.estimate[cell] - estimate[cell]));
      }
      boolean converged = change <= stopping.threshold();
      if (converged || iteration == stopping.maxIterations()) {
        return new Relabelled(step.permutations, iteration, converged);
      }
      estimate = step.estimate;
    }
  }

  /** One step, from the table of log terms at the current estimate. */
  public static Step step(Allocations z, ParameterArray mcmc, double[] logTerms, Team team) {
    Require.sameAsAllocations("mcmc", "draws", mcmc.draws(), z.draws());
    Require.sameAsAllocations("mcmc", "components", mcmc.components(), z.components());
    Require.finite("log terms", logTerms, z.units(), mcmc.components());
    int cells = mcmc.components() * mcmc.parameters();
    int[][] permutations = new int[mcmc.draws()][mcmc.components()];
    Pass<Expectation> pass = new Pass<>(team, z.draws(), 1, cells, () -> new Expectation(z, mcmc));
    double[][] total =
        pass.run(
            "Relabelling by SJW",
            (worker, draw, sums) -> worker.add(draw, logTerms, permutations[draw], sums[0]));
    double[] estimate = total[0];
    for (int cell = 0; cell < cells; cell++) {
      estimate[cell] /= mcmc.draws();
    }
    return new Step(estimate, permutations);
  }

  private static final class Expectation {
    private final Allocations.Reader reader;
    private final ParameterArray mcmc;
    private final Relabellings relabellings;
    private final int[] labels;
    private final double[][] logWeights;
    private final double[][] marginals;

    Expectation(Allocations z, ParameterArray mcmc) {
      int k = z.components();
      relabellings = new Relabellings(k);
      reader = z.reader();
      this.mcmc = mcmc;
      labels = new int[z.units()];
      logWeights = new double[k][k];
      marginals = new double[k][k];
    }

    /** Adds the draw's expected relabelled parameters, and fills in its likeliest permutation. */
    void add(int draw, double[] logTerms, int[] permutation, double[] sums) {
      int k = logWeights.length;
      int n = labels.length;
      reader.read(draw, labels);
      Pass.clear(logWeights);
      for (int j = 0; j < k; j++) {
        for (int i = 0; i < n; i++) {
          logWeights[j][labels[i]] += logTerms[j * n + i];
        }
      }
      mcmc.exchangeability().fillUnlike(logWeights, -Exchangeability.PROHIBITIVE);
      relabellings.weigh(logWeights);
      relabellings.best(permutation);
      relabellings.marginals(marginals);
      for (int parameter = 0; parameter < mcmc.parameters(); parameter++) {
        for (int l = 0; l < k; l++) {
          double value = mcmc.get(draw, l, parameter);
          for (int j = 0; j < k; j++) {
            sums[parameter * k + j] += marginals[j][l] * value;
          }
        }
      }
    }
  }
}
