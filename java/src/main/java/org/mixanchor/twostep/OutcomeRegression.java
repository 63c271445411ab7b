package org.mixanchor.twostep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;

/**
 * The quasi-likelihood of an outcome whose mean is Σ_j p_ij h(α_j + z_i′β), with the memberships
 * p_ij held fixed and h the inverse link. The parameters are α, then β on uncorrelated covariates:
 * those that each class has of its own, class by class, and then the shared ones. For one thread.
 *
 * <p>Memberships that were found given the outcome itself already say which mean it had. A unit is
 * then one case of each class, with p_ij as its weight, as in the M-step of EM.
 *
 * <p>Where a mean is bounded, each class gets two more cases, an event and a non-event, of a third
 * of a case each. Were the classes known, a probability would then have its posterior under a
 * Beta(1/3, 1/3) prior, and so a class with no events gets an interval.
 */
final class OutcomeRegression implements ClassRegression, NewtonAscent.Objective {
  private static final double PRIOR_EVENTS = 1.0 / 3;

  /** The prior variance of a slope on the log or logit scale. */
  private static final double SLOPE_VARIANCE = 6.25;

  private final Outcome outcome;
  private final QuasiLikelihood link;
  private final int classes;
  private final int slopes;

  /** Those of them that belong to one class. */
  private final int ownSlopes;

  private final boolean givenOutcome;

  /** The cases that were observed, and those with the prior's. */
  private final int observed;

  private final int n;
  private final double unit;
  private final double average;
  private final double event;

  /** What the linear predictor has been divided by, and what has been taken off it. */
  private final double scale;

  private final double meanOffset;

  private final double[] y;
  private final double[] offset;
  private final double[] weights;
  private final double[][] covariates;
  private final double[][] membership;
  private final double[][] classMean;
  private final double[] mean;

  /** The derivative of each case's mean in each parameter. */
  private final double[][] jacobian;

  private final double[] shared;
  private final double[] work;
  private final CrossProducts products;
  private final NewtonAscent newton;

  OutcomeRegression(Outcome outcome, int classes, boolean givenOutcome) {
    this.outcome = outcome;
    this.givenOutcome = givenOutcome;
    this.classes = classes;
    link = outcome.link();
    ownSlopes = classes * outcome.byClass();
    slopes = ownSlopes + outcome.covariates().columns().length - 1 - outcome.byClass();
    observed = outcome.y().length * (givenOutcome ? classes : 1);
    n = observed + 2 * classes;
    unit = link.unit(outcome.y());
    y = byCase(outcome.y());
    Kernels.scale(y, 1 / unit, y, observed);
    average = Kernels.sum(y, observed) / observed;
    event = link.event(average);
    scale = isBounded() ? 1 : unit;
    offset = byCase(outcome.offset());
    meanOffset = Kernels.sum(offset, observed) / observed / scale;
    Kernels.affine(offset, -meanOffset, 1 / scale, offset, observed);
    covariates = new double[slopes][];
    Arrays.setAll(covariates, a -> byCase(outcome.covariates().columns()[1 + column(a)]));
    membership = new double[classes][n];
    for (int j = 0; j < classes; j++) {
      y[observed + 2 * j] = event;
      Arrays.fill(membership[j], observed + 2 * j, observed + 2 * j + 2, 1);
    }
    weights = new double[n];
    classMean = new double[classes][n];
    mean = new double[n];
    jacobian = new double[classes + slopes][n];
    shared = new double[n];
    work = new double[n];
    products = new CrossProducts(n);
    newton = new NewtonAscent(classes + slopes);
  }

  /** The covariate that slope a is of. */
  private int column(int a) {
    return a < ownSlopes ? a % outcome.byClass() : a - ownSlopes + outcome.byClass();
  }

  private boolean isIn(int a, int j) {
    return a >= ownSlopes || a / outcome.byClass() == j;
  }

  /** Each case's value, from its unit's. It is zero for the prior's, and if there are no values. */
  private double[] byCase(double[] values) {
    double[] cases = new double[n];
    for (int from = 0; values.length > 0 && from < observed; from += values.length) {
      System.arraycopy(values, 0, cases, from, values.length);
    }
    return cases;
  }

  /** Every class at the mean of all. */
  @Override
  public double[] start() {
    double[] at = new double[classes + slopes];
    Arrays.fill(at, 0, classes, link.of(average));
    return at;
  }

  /**
   * Moves {@code at} to the replicate's maximum, and says whether it got there. The probabilities
   * and weights are those of all the units of the analysis.
   */
  @Override
  public boolean fit(
      double[] at, double[][] probabilities, double[] unitWeights, BayesianBootstrap bootstrap) {
    int[] units = outcome.observed();
    for (int j = 0; j < classes; j++) {
      int first = givenOutcome ? j * units.length : 0;
      for (int i = 0; i < units.length; i++) {
        double probability = probabilities[j][units[i]];
        weights[first + i] = unitWeights[units[i]] * (givenOutcome ? probability : 1);
        membership[j][first + i] = givenOutcome ? 1 : probability;
      }
    }
    if (isBounded()) {
      for (int i = observed; i < n; i++) {
        weights[i] = bootstrap.weight(PRIOR_EVENTS) / event;
      }
    }
    return newton.maximise(this, at);
  }

  /**
   * After {@link #fit}, on the user's scale: each class's mean over the cases' covariates at an
   * offset of zero, each class's α up to a constant, and β.
   */
  @Override
  public double[] describe(double[] at) {
    double[] row = new double[2 * classes + slopes];
    Arrays.fill(shared, -meanOffset);
    findClassMeans(at);
    double total = Kernels.sum(weights, observed);
    for (int j = 0; j < classes; j++) {
      row[j] = unit * Kernels.dot(weights, classMean[j], observed) / total;
      row[classes + j] = scale * at[j];
    }
    for (int j = 0; j < classes; j++) {
      int own = j;
      int[] present = IntStream.range(0, slopes).filter(a -> isIn(a, own)).toArray();
      double[] coefficients = new double[1 + present.length];
      for (int a : present) {
        coefficients[1 + column(a)] = at[classes + a];
      }
      outcome.covariates().toOriginal(coefficients);
      for (int a : present) {
        row[2 * classes + a] = scale * coefficients[1 + column(a)];
      }
    }
    return row;
  }

  @Override
  public double value(double[] at) {
    System.arraycopy(offset, 0, shared, 0, n);
    findClassMeans(at);
    Arrays.fill(mean, 0);
    for (int j = 0; j < classes; j++) {
      Kernels.addProduct(membership[j], classMean[j], 1, mean, n);
    }
    double total = 0;
    for (int i = 0; i < n; i++) {
      total += weights[i] * link.quasiLikelihood(y[i], mean[i]);
    }
    for (int a = 0; a < slopes; a++) {
      total -= slopePrecision() * at[classes + a] * at[classes + a] / 2;
    }
    return total;
  }

  /** The expected information, which is always definite. */
  @Override
  public void differentiate(
      double[] at, boolean definite, double[] gradient, double[][] information) {
    Arrays.fill(shared, 0);
    for (int j = 0; j < classes; j++) {
      for (int i = 0; i < n; i++) {
        jacobian[j][i] = membership[j][i] * link.variance(classMean[j][i]);
      }
      Kernels.add(shared, jacobian[j], shared, n);
    }
    for (int a = 0; a < slopes; a++) {
      double[] slope = a < ownSlopes ? jacobian[a / outcome.byClass()] : shared;
      Kernels.multiply(slope, covariates[a], jacobian[classes + a], n);
    }
    for (int i = 0; i < n; i++) {
      work[i] = weights[i] / link.variance(mean[i]);
    }
    products.add(jacobian, work, n, information);
    for (int i = 0; i < n; i++) {
      work[i] *= y[i] - mean[i];
    }
    for (int c = 0; c < at.length; c++) {
      gradient[c] = Kernels.dot(work, jacobian[c], n);
    }
    // Near a bound the expected information vanishes, and the curvature is the data's pull on α.
    for (int j = 0; isBounded() && j < classes; j++) {
      information[j][j] += Math.abs(Kernels.dot(work, jacobian[j], observed));
    }
    for (int a = 0; a < slopes; a++) {
      gradient[classes + a] -= slopePrecision() * at[classes + a];
      information[classes + a][classes + a] += slopePrecision();
    }
  }

  /** From {@link #shared}, which holds the offsets. */
  private void findClassMeans(double[] at) {
    for (int a = ownSlopes; a < slopes; a++) {
      Kernels.addScaled(covariates[a], at[classes + a], shared, n);
    }
    for (int j = 0; j < classes; j++) {
      Kernels.affine(shared, at[j], 1, work, n);
      for (int a = j * outcome.byClass(); a < (j + 1) * outcome.byClass(); a++) {
        Kernels.addScaled(covariates[a], at[classes + a], work, n);
      }
      link.invert(work, classMean[j], n);
    }
  }

  private boolean isBounded() {
    return event > 0;
  }

  private double slopePrecision() {
    return isBounded() ? 1 / SLOPE_VARIANCE : 0;
  }
}
