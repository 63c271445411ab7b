package org.mixanchor.em;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mixanchor.numeric.Kernels;

/**
 * The last few steps and the gradient's changes over them: the memory of L-BFGS (Nocedal, 1980).
 */
final class LimitedMemoryBfgs {
  private static final int MOST = 12;

  private record Secant(double[] step, double[] fall, double product) {}

  private final List<Secant> secants = new ArrayList<>();

  void clear() {
    secants.clear();
  }

  /** Keeps a step if the objective was concave along it, and says whether it was. */
  boolean add(double[] from, double[] to, double[] gradientFrom, double[] gradientTo) {
    int size = from.length;
    double[] step = new double[size];
    double[] fall = new double[size];
    Kernels.subtract(to, from, step, size);
    Kernels.subtract(gradientFrom, gradientTo, fall, size);
    double product = Kernels.dot(step, fall, size);
    if (!(product > 1e-3 * Math.abs(Kernels.dot(step, gradientFrom, size)))) {
      return false;
    }
    if (secants.size() == MOST) {
      secants.remove(0);
    }
    secants.add(new Secant(step, fall, product));
    return true;
  }

  /** The quasi-Newton step for a gradient, about an inverse curvature that is applied in place. */
  double[] step(double[] gradient, Consumer<double[]> inverseCurvature) {
    double[] step = gradient.clone();
    double[] along = new double[secants.size()];
    for (int s = along.length - 1; s >= 0; s--) {
      Secant secant = secants.get(s);
      along[s] = Kernels.dot(secant.step, step, step.length) / secant.product;
      Kernels.addScaled(secant.fall, -along[s], step, step.length);
    }
    inverseCurvature.accept(step);
    for (int s = 0; s < along.length; s++) {
      Secant secant = secants.get(s);
      double back = Kernels.dot(secant.fall, step, step.length) / secant.product;
      Kernels.addScaled(secant.step, along[s] - back, step, step.length);
    }
    return step;
  }
}
