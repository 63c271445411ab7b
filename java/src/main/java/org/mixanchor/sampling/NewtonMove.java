package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.conditional.FullConditional;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * Metropolis updates of a stage of conditionals that are not conjugate.
 *
 * <p>Each proposes an autoregressive step under its Newton approximation. The correlation is the
 * cosine of an angle that warm-up tunes: wide where the approximation is good, and narrow, as in a
 * Langevin step, where it is poor.
 */
final class NewtonMove {
  private static final double TARGET_ACCEPTANCE = 0.7;
  private static final double NARROWEST = 0.02;

  /** Now and then a much shorter step frees a chain from where the tuned one always fails. */
  private static final double SHORT_STEPS = 0.1;

  private final List<? extends FullConditional.Approximate> stage;
  private final Allocation allocation;
  private final RandomStream random;
  private final double widest;
  private final double[] angle;
  private final double[] correlation;
  private final double[] logRatio;
  private final Parameters proposal;
  private final Statistics trial;
  private int tuned;

  NewtonMove(
      Layout layout,
      List<? extends FullConditional.Approximate> stage,
      Allocation allocation,
      double lowest,
      RandomStream random) {
    this.stage = stage;
    this.allocation = allocation;
    this.random = random;
    widest = Math.acos(lowest);
    angle = new double[stage.size()];
    Arrays.fill(angle, 1);
    correlation = new double[angle.length];
    logRatio = new double[angle.length];
    proposal = new Parameters(layout);
    trial = new Statistics(layout);
  }

  /** Updates the parameters, and keeps {@code statistics} true to them. */
  void step(
      Parameters at,
      Statistics statistics,
      ConditionalPrior prior,
      boolean tuning,
      boolean overrelaxed) {
    proposal.set(at);
    double shrink = random.uniform() < SHORT_STEPS ? Math.pow(NARROWEST, random.uniform()) : 1;
    for (int i = 0; i < angle.length; i++) {
      FullConditional.Approximate conditional = stage.get(i);
      correlation[i] = Math.max(overrelaxed ? -1 : 0, Math.cos(shrink * angle[i]));
      NormalConditional forward = conditional.approximate(statistics, prior, at, at);
      double[] vector = conditional.get(proposal);
      forward.step(vector, correlation[i], random);
      conditional.set(proposal, vector);
      logRatio[i] =
          -forward.logStepDensity(conditional.get(at), vector, correlation[i])
              - conditional.logDensity(statistics, prior, at);
    }
    allocation.statisticsAt(proposal, stage.get(0).isOfWeights(), trial);
    double gain = tuning && shrink == 1 ? 1 / Math.sqrt(5 + ++tuned) : 0;
    for (int i = 0; i < angle.length; i++) {
      FullConditional.Approximate conditional = stage.get(i);
      double[] vector = conditional.get(proposal);
      NormalConditional back = conditional.approximate(trial, prior, proposal, proposal);
      logRatio[i] +=
          back.logStepDensity(vector, conditional.get(at), correlation[i])
              + conditional.logDensity(trial, prior, proposal);
      boolean accepted = Double.isFinite(logRatio[i]) && random.accepts(logRatio[i]);
      if (accepted) {
        conditional.set(at, vector);
        conditional.exchange(statistics, trial);
      }
      double tunedAngle = angle[i] * Math.exp(gain * ((accepted ? 1 : 0) - TARGET_ACCEPTANCE));
      angle[i] = Math.max(NARROWEST, Math.min(widest, tunedAngle));
    }
  }
}
