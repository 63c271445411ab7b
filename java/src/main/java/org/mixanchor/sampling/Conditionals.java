package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Part;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;
import org.mixanchor.numeric.RandomStream;

/**
 * Draws the parameters given the allocation.
 *
 * <p>Conjugate draws are over-relaxed: each lands on the far side of its conditional's mean. That
 * keeps the conditional, and undoes much of the drag that the allocation puts on the chain.
 */
final class Conditionals {
  private static final double OVERRELAXATION = -0.8;

  private final Shape shape;
  private final Prior prior;
  private final RandomStream random;
  private final double correlation;
  private final List<Part> exact = new ArrayList<>();
  private final List<NewtonMove> inexact = new ArrayList<>();

  Conditionals(Problem problem, Allocation allocation, RandomStream random) {
    shape = problem.shape();
    prior = problem.prior();
    this.random = random;
    correlation = shape.k() == 1 ? 0 : OVERRELAXATION;
    for (List<Part> stage : Part.stages(shape, prior)) {
      if (stage.get(0).isExact()) {
        exact.addAll(stage);
      } else {
        inexact.add(new NewtonMove(shape, stage, allocation, correlation, random));
      }
    }
  }

  /** Updates every parameter in place; {@code sums} were taken there. */
  void draw(Parameters at, Sums sums, boolean tuning) {
    for (Part part : exact) {
      double[] vector = part.get(at);
      part.conditional(sums, at).step(vector, correlation, random);
      part.set(at, vector);
    }
    for (NewtonMove move : inexact) {
      move.step(at, sums, tuning);
    }
    for (int v = 0; v < shape.variances(); v++) {
      double logRate = Math.log(sums.precisionRate(v, at, prior));
      double standard = Math.log(at.precision[v]) + logRate;
      double next = random.logGammaFrom(standard, sums.precisionShape(v, prior), correlation);
      at.setLogPrecision(v, next - logRate);
    }
    if (shape.concomitants() == 0 && shape.k() > 1) {
      drawWeights(at, sums);
    }
  }

  /** Dirichlet weights times an independent gamma total are independent gamma variates. */
  private void drawWeights(Parameters at, Sums sums) {
    double total = 0;
    for (double units : sums.units) {
      total += units + prior.concentration();
    }
    double logTotal = random.logGamma(total);
    for (int j = 0; j < shape.k(); j++) {
      double count = sums.units[j] + prior.concentration();
      at.mixing[j][0] = random.logGammaFrom(at.mixing[j][0] + logTotal, count, correlation);
    }
    at.normaliseMixing();
  }
}
