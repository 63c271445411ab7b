package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Part;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.RandomStream;

/**
 * Metropolis updates of a stage of parts with no conjugate conditional.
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

  private final List<Part> parts;
  private final Allocation allocation;
  private final RandomStream random;
  private final double widest;
  private final double[] angle;
  private final double[] correlation;
  private final double[] logRatio;
  private final Parameters proposal;
  private final Sums trial;
  private int tuned;

  NewtonMove(
      Shape shape, List<Part> parts, Allocation allocation, double lowest, RandomStream random) {
    this.parts = parts;
    this.allocation = allocation;
    this.random = random;
    widest = Math.acos(lowest);
    angle = new double[parts.size()];
    Arrays.fill(angle, 1);
    correlation = new double[angle.length];
    logRatio = new double[angle.length];
    proposal = new Parameters(shape);
    trial = new Sums(shape);
  }

  /** Updates the parameters, and keeps {@code sums} true to them. */
  void step(Parameters at, Sums sums, boolean tuning) {
    proposal.set(at);
    double shrink = random.uniform() < SHORT_STEPS ? Math.pow(NARROWEST, random.uniform()) : 1;
    for (int i = 0; i < angle.length; i++) {
      Part part = parts.get(i);
      correlation[i] = Math.cos(shrink * angle[i]);
      NormalConditional forward = part.conditional(sums, at);
      double[] vector = part.get(proposal);
      forward.step(vector, correlation[i], random);
      part.set(proposal, vector);
      logRatio[i] =
          -forward.logStepDensity(part.get(at), vector, correlation[i]) - part.logDensity(sums, at);
    }
    allocation.sumAt(proposal, parts.get(0) instanceof Part.Contrasts, trial);
    double gain = tuning && shrink == 1 ? 1 / Math.sqrt(5 + ++tuned) : 0;
    for (int i = 0; i < angle.length; i++) {
      Part part = parts.get(i);
      double[] vector = part.get(proposal);
      NormalConditional back = part.conditional(trial, proposal);
      logRatio[i] +=
          back.logStepDensity(vector, part.get(at), correlation[i])
              + part.logDensity(trial, proposal);
      boolean accepted = Double.isFinite(logRatio[i]) && random.accepts(logRatio[i]);
      if (accepted) {
        part.set(at, vector);
        part.exchange(sums, trial);
      }
      double tunedAngle = angle[i] * Math.exp(gain * ((accepted ? 1 : 0) - TARGET_ACCEPTANCE));
      angle[i] = Math.max(NARROWEST, Math.min(widest, tunedAngle));
    }
  }
}
