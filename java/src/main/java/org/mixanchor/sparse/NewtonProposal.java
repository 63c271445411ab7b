package org.mixanchor.sparse;

import java.util.Arrays;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;

/**
 * A normal proposal about a Newton step. If the density is normal it is reversible for a step of
 * any length under 2: at 1 it is an independent draw, and beyond that an over-relaxed one.
 */
final class NewtonProposal {
  private final Quadratic precision;
  private final Cholesky root;
  private final double[] mean;
  private final double variance;

  /** {@code form} is as from {@link ClassLikelihood#expand}, with the prior's part added. */
  NewtonProposal(Quadratic form, double[] from, double length) {
    int size = from.length;
    precision = form;
    root = new Cholesky(size);
    if (!factor()) {
      for (double[] row : form.curvature) {
        Arrays.fill(row, 0, row.length - 1, 0);
        row[row.length - 1] = Math.abs(row[row.length - 1]);
      }
      factor();
    }
    root.solve(form.linear);
    mean = from.clone();
    Kernels.addScaled(form.linear, length, mean, size);
    Arrays.fill(form.linear, 0);
    variance = length * (2 - length);
  }

  private boolean factor() {
    for (int a = 0; a < precision.linear.length; a++) {
      System.arraycopy(precision.curvature[a], 0, root.lower()[a], 0, a + 1);
    }
    return root.factor();
  }

  double[] draw(RandomStream random) {
    double[] values = new double[mean.length];
    Arrays.setAll(values, a -> Math.sqrt(variance) * random.normal());
    root.solveUpper(values);
    Kernels.add(values, mean, values, values.length);
    return values;
  }

  /** Without the powers of 2π. */
  double logDensity(double[] values) {
    double[] gap = new double[mean.length];
    Kernels.subtract(values, mean, gap, gap.length);
    return root.logDeterminant()
        - (gap.length * Math.log(variance) + precision.squares(gap) / variance) / 2;
  }
}
