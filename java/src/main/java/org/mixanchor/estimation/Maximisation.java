package org.mixanchor.estimation;

import java.util.List;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Part;
import org.mixanchor.model.Prior;
import org.mixanchor.model.Shape;
import org.mixanchor.model.Sums;

/** The M step. Where no closed form exists it is one Newton step, of limited length. */
final class Maximisation {
  /** The most that a Newton step may change a standard coefficient: far out, it overshoots. */
  private static final double REACH = 3;

  /** Own and shared coefficients are solved in turn, which costs no pass over the rows. */
  private static final int TURNS = 12;

  /** An empty component keeps a weight and a precision whose logs are finite. */
  private static final double LEAST_COUNT = 1e-6;

  private final Shape shape;
  private final Prior prior;
  private final List<List<Part>> stages;

  Maximisation(Problem problem) {
    shape = problem.shape();
    prior = problem.prior();
    stages = Part.stages(shape, prior);
  }

  /** Whether each step is sure to rise. */
  boolean isExact() {
    return shape.isConjugate();
  }

  /** The update of {@code from}, given sums taken there; an inexact one goes a share of the way. */
  Parameters update(Parameters from, Sums sums, double share) {
    Parameters to = from.copy();
    for (int turn = 0; turn < (shape.shared() > 0 ? TURNS : 1); turn++) {
      for (List<Part> stage : stages) {
        for (Part part : stage) {
          double[] vector = part.get(to);
          part.conditional(sums, to).moveToMean(vector);
          part.set(to, vector);
        }
      }
    }
    for (int v = 0; v < shape.variances(); v++) {
      double count = Math.max(sums.precisionShape(v, prior) - 1, LEAST_COUNT);
      to.setLogPrecision(v, Math.log(count / sums.precisionRate(v, to, prior)));
    }
    if (shape.concomitants() == 0) {
      for (int j = 0; j < shape.k(); j++) {
        double count = sums.units[j] + prior.concentration() - 1;
        to.mixing[j][0] = Math.log(Math.max(count, LEAST_COUNT));
      }
      to.normaliseMixing();
    }
    if (!isExact()) {
      shorten(from, to, share);
    }
    return to;
  }

  private static void shorten(Parameters from, Parameters to, double share) {
    double[] start = from.toVector();
    double[] end = to.toVector();
    double longest = 0;
    for (int a = 0; a < start.length; a++) {
      longest = Math.max(longest, Math.abs(end[a] - start[a]));
    }
    double step = share * Math.min(1, REACH / longest);
    for (int a = 0; a < start.length; a++) {
      end[a] = start[a] + step * (end[a] - start[a]);
    }
    to.setVector(end);
  }
}
