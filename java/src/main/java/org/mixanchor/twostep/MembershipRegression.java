package org.mixanchor.twostep;

import java.util.Arrays;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;

/**
 * A multinomial logit for classes that are not seen: the weighted sum of log Σ_j π_j(w_i) f_ij,
 * with the densities f_ij held fixed. The coefficients are each later class's against the first, on
 * uncorrelated predictors whose first is the intercept. For one thread.
 *
 * <p>The likelihood levels off as a class's share of some units goes to zero, so a replicate's
 * maximum can lie very far out. Prior cases, whose class is known, hold it in: see {@link
 * #leverage}.
 */
final class MembershipRegression implements NewtonAscent.Objective {
  /** The prior variance of a slope of the log odds between any two classes, as for concomitants. */
  private static final double SLOPE_VARIANCE = 4;

  /** Wide, so that a small class stays small. */
  private static final double INTERCEPT_VARIANCE = 25;

  /** Keeps the leverages finite where the predictors leave no doubt of the class. */
  private static final double LEAST_IMPURITY = 1e-8;

  /** density[j][i], up to a factor for each unit. The caller fills it. */
  final double[][] density;

  /** After {@link #fit}: each unit's probability of each class, given its predictors too. */
  final double[][] membership;

  private final double[][] predictors;
  private final double[] weights;
  private final int n;
  private final int classes;
  private final int terms;
  private final double[][] logit;
  private final Softmax prior;
  private final double[] work;

  /** Each unit's prior cases of each class, in this replicate, and their sum over the classes. */
  private final double[][] priorCases;

  private final double[] allPriorCases;
  private final CrossProducts products;
  private final NewtonAscent newton;

  /** {@code weights} is read at each {@link #fit}. */
  MembershipRegression(double[][] predictors, double[] weights, int classes) {
    this.predictors = predictors;
    this.weights = weights;
    this.classes = classes;
    n = weights.length;
    terms = predictors.length;
    density = new double[classes][n];
    membership = new double[classes][n];
    logit = new double[classes][n];
    prior = new Softmax(classes, n);
    work = new double[n];
    priorCases = new double[classes][n];
    allPriorCases = new double[n];
    products = new CrossProducts(n);
    newton = new NewtonAscent((classes - 1) * terms);
  }

  /** Gives each unit so many prior cases of each class, with this replicate's weights. */
  void setPriorCases(double[] cases, BayesianBootstrap bootstrap) {
    Arrays.fill(allPriorCases, 0);
    for (double[] column : priorCases) {
      Arrays.setAll(column, i -> cases[i] > 0 ? bootstrap.weight(cases[i]) : 0);
      Kernels.add(allPriorCases, column, allPriorCases, n);
    }
  }

  /** Moves {@code at} to the replicate's maximum, and says whether it got there. */
  boolean fit(double[] at) {
    return newton.maximise(this, at);
  }

  /**
   * After {@link #fit}: each unit's leverage. As prior cases, these add one case of each class to
   * each level of a lone factor, which is the uniform prior on that level's shares. Half as many
   * would take out a logit's small-sample bias, as Firth's penalty does, and the mean of a
   * bootstrap has twice that bias.
   */
  double[] leverage() {
    double[] variance = weights.clone();
    for (int i = 0; i < n; i++) {
      double impurity = 0;
      for (double[] shares : prior.odds) {
        impurity += shares[i] * (1 - shares[i]);
      }
      variance[i] *= Math.max(impurity, LEAST_IMPURITY);
    }
    Cholesky information = new Cholesky(terms);
    products.add(predictors, variance, n, information.lower());
    information.factor();
    double[] leverage = new double[n];
    double[] row = new double[terms];
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < terms; a++) {
        row[a] = predictors[a][i];
      }
      information.solveLower(row);
      leverage[i] = variance[i] * Kernels.dot(row, row, terms);
    }
    return leverage;
  }

  @Override
  public double value(double[] at) {
    for (int j = 1; j < classes; j++) {
      Kernels.combine(
          predictors, Arrays.copyOfRange(at, index(j, 0), index(j, terms)), logit[j], n);
    }
    prior.exponentiate(logit, n);
    prior.logTotals(work, n);
    double total = -Kernels.dot(allPriorCases, work, n);
    for (int j = 1; j < classes; j++) {
      total += Kernels.dot(priorCases[j], logit[j], n);
    }
    prior.normalise(n);
    Arrays.fill(work, Double.MIN_NORMAL);
    for (int j = 0; j < classes; j++) {
      Kernels.multiply(prior.odds[j], density[j], membership[j], n);
      Kernels.add(work, membership[j], work, n);
    }
    for (int i = 0; i < n; i++) {
      total += weights[i] * Math.log(work[i]);
    }
    Kernels.invert(work, work, n);
    for (double[] column : membership) {
      Kernels.multiply(column, work, column, n);
    }
    for (int j = 1; j < classes; j++) {
      for (int a = 0; a < terms; a++) {
        total += at[index(j, a)] * priorSlope(at, j, a) / 2;
      }
    }
    return total;
  }

  /** The definite information is that of known classes, as in EM. */
  @Override
  public void differentiate(
      double[] at, boolean definite, double[] gradient, double[][] information) {
    for (int j = 1; j < classes; j++) {
      Kernels.subtract(membership[j], prior.odds[j], work, n);
      Kernels.multiply(work, weights, work, n);
      Kernels.add(work, priorCases[j], work, n);
      Kernels.addProduct(allPriorCases, prior.odds[j], -1, work, n);
      for (int a = 0; a < terms; a++) {
        gradient[index(j, a)] = Kernels.dot(work, predictors[a], n) + priorSlope(at, j, a);
      }
      for (int l = 1; l <= j; l++) {
        addInformation(j, l, definite ? 0 : 1, information);
      }
    }
  }

  /** That of known classes, less a share of what is missing (Louis's formula). */
  private void addInformation(int j, int l, double missing, double[][] information) {
    double same = j == l ? 1 : 0;
    for (int i = 0; i < n; i++) {
      double complete = prior.odds[j][i] * (same - prior.odds[l][i]);
      double lost = missing * membership[j][i] * (same - membership[l][i]);
      work[i] = weights[i] * (complete - lost) + allPriorCases[i] * complete;
    }
    double[][] block = new double[terms][];
    Arrays.setAll(block, a -> new double[a + 1]);
    products.add(predictors, work, n, block);
    for (int a = 0; a < terms; a++) {
      block[a][a] += priorPrecision(j, l, a);
      for (int b = 0; b < (j == l ? a + 1 : terms); b++) {
        information[index(j, a)][index(l, b)] += block[Math.max(a, b)][Math.min(a, b)];
      }
    }
  }

  private double priorSlope(double[] at, int j, int a) {
    double slope = 0;
    for (int l = 1; l < classes; l++) {
      slope -= priorPrecision(j, l, a) * at[index(l, a)];
    }
    return slope;
  }

  /** Of differences between independent logits, so that no choice of the first class matters. */
  private double priorPrecision(int j, int l, int a) {
    return 2 / variance(a) * ((j == l ? 1 : 0) - 1.0 / classes);
  }

  private static double variance(int a) {
    return a == 0 ? INTERCEPT_VARIANCE : SLOPE_VARIANCE;
  }

  private int index(int j, int a) {
    return (j - 1) * terms + a;
  }
}
