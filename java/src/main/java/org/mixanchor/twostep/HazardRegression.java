package org.mixanchor.twostep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.MultinomialLogit;
import org.mixanchor.numeric.Softmax;

/**
 * The two-step likelihood of a time to an event, Π_i Σ_j π_j(x_i) f_ij g_j(t_i), with the densities
 * f_ij of the fitted responses held fixed. The hazard is exp(λ_m + α_j + z_i′β) in piece m. The
 * weights π are estimated again, since those of a fit that ignored the deaths lean to the
 * survivors. The parameters are the logits' coefficients, α after the first, β and λ. For one
 * thread.
 */
final class HazardRegression implements NewtonAscent.Objective {
  /** Weak normal priors keep all finite: on log hazard ratios, and on the rest. */
  private static final double RATIO_VARIANCE = 6.25;

  private static final double OTHER_VARIANCE = 25;

  /** The floor of a density, whose log must be finite. */
  private static final double LEAST_DENSITY = 1e-300;

  private final EventOutcome outcome;
  private final double[][] predictors;
  private final double[][] covariates;
  private final double[] weights;
  private final int classes;
  private final int n;
  private final int firstRatio;
  private final int firstSlope;
  private final int firstPiece;
  private final double[][] exposure;
  private final double[][] events;
  private final double[] start;
  private final double[][] logDensity;

  /** exp(α_j + z′β), and the cumulative baseline. */
  private final double[][] risk;

  private final double[] baseline;
  private final double[][] logTerms;
  private final double[][] score;
  private final double[][] meanScore;
  private final double[] share;
  private final double[] work;
  private final MultinomialLogit prior;
  private final Softmax posterior;
  private final CrossProducts products;
  private final NewtonAscent newton;

  /** The units' weights are read at each fit. */
  HazardRegression(EventOutcome outcome, double[][] predictors, double[] weights, int classes) {
    this.outcome = outcome;
    this.predictors = predictors;
    this.weights = weights;
    this.classes = classes;
    double[][] columns = outcome.covariates().columns();
    covariates = Arrays.copyOfRange(columns, 1, columns.length);
    n = weights.length;
    firstRatio = (classes - 1) * predictors.length;
    firstSlope = firstRatio + classes - 1;
    firstPiece = firstSlope + covariates.length;
    exposure = new double[outcome.pieces()][n];
    events = new double[outcome.pieces()][n];
    for (int m = 0; m < exposure.length; m++) {
      for (int i = 0; i < n; i++) {
        exposure[m][i] = outcome.exposure(i, m);
        events[m][i] = outcome.events(i, m);
      }
    }
    start = new double[firstPiece + outcome.pieces()];
    double atRisk = Arrays.stream(exposure).mapToDouble(piece -> Kernels.sum(piece, n)).sum();
    Arrays.fill(
        start, firstPiece, start.length, Math.log(Kernels.sum(outcome.event(), n) / atRisk));
    logDensity = new double[classes][n];
    risk = new double[classes][n];
    baseline = new double[n];
    logTerms = new double[classes][n];
    score = new double[start.length][n];
    meanScore = new double[start.length][n];
    share = new double[n];
    work = new double[n];
    prior = new MultinomialLogit(classes, n);
    posterior = new Softmax(classes, n);
    products = new CrossProducts(n);
    newton = new NewtonAscent(start.length);
  }

  /** One constant hazard for all, which is also the centre of the prior. */
  double[] start() {
    return start.clone();
  }

  /** Moves {@code at} to the maximum under these densities, and says whether it got there. */
  boolean fit(double[] at, double[][] density) {
    for (int j = 0; j < classes; j++) {
      double[] own = density[j];
      Arrays.setAll(logDensity[j], i -> Math.log(Math.max(own[i], LEAST_DENSITY)));
    }
    return newton.maximise(this, at);
  }

  /** On the user's scale: α after the first, β, and λ at covariates of zero. */
  double[] describe(double[] at) {
    double[] row = Arrays.copyOfRange(at, firstRatio, at.length);
    double[] coefficients = new double[1 + covariates.length];
    System.arraycopy(at, firstSlope, coefficients, 1, covariates.length);
    outcome.covariates().toOriginal(coefficients);
    System.arraycopy(coefficients, 1, row, classes - 1, covariates.length);
    for (int m = firstPiece - firstRatio; m < row.length; m++) {
      row[m] += coefficients[0];
    }
    return row;
  }

  private double priorVariance(int a) {
    return a >= firstRatio && a < firstPiece ? RATIO_VARIANCE : OTHER_VARIANCE;
  }

  @Override
  public double value(double[] at) {
    Arrays.fill(baseline, 0);
    double total = 0;
    for (int m = 0; m < exposure.length; m++) {
      Kernels.addScaled(exposure[m], Math.exp(at[firstPiece + m]), baseline, n);
      total += at[firstPiece + m] * Kernels.dot(weights, events[m], n);
    }
    for (int j = 0; j < classes; j++) {
      if (j > 0) {
        int from = (j - 1) * predictors.length;
        Kernels.combine(
            predictors, Arrays.copyOfRange(at, from, from + predictors.length), prior.logit[j], n);
      }
      Arrays.fill(work, j == 0 ? 0 : at[firstRatio + j - 1]);
      for (int a = 0; a < covariates.length; a++) {
        Kernels.addScaled(covariates[a], at[firstSlope + a], work, n);
      }
      Elementary.exp(work, risk[j], n);
      Kernels.add(logDensity[j], prior.logit[j], logTerms[j], n);
      Kernels.addProduct(outcome.event(), work, 1, logTerms[j], n);
      Kernels.addProduct(risk[j], baseline, -1, logTerms[j], n);
    }
    prior.evaluate(n);
    posterior.exponentiate(logTerms, n);
    posterior.logTotals(work, n);
    posterior.normalise(n);
    return total
        + Kernels.dot(weights, work, n)
        - Kernels.dot(weights, prior.logTotal(), n)
        - IntStream.range(0, at.length)
            .mapToDouble(a -> Math.pow(at[a] - start[a], 2) / priorVariance(a) / 2)
            .sum();
  }

  /**
   * The information with the classes known, which is definite, less what not knowing them loses.
   */
  @Override
  public void differentiate(
      double[] at, boolean definite, double[] gradient, double[][] information) {
    Arrays.stream(meanScore).forEach(column -> Arrays.fill(column, 0));
    for (int j = 0; j < classes; j++) {
      findScore(at, j);
      for (int a = 0; a < at.length; a++) {
        Kernels.addProduct(posterior.odds[j], score[a], 1, meanScore[a], n);
      }
      Kernels.multiply(weights, prior.probabilities()[j], share, n);
      products.add(Arrays.copyOf(score, firstRatio), share, n, information);
      Kernels.multiply(weights, posterior.odds[j], share, n);
      addHazardInformation(at, j, information);
      if (!definite) {
        Kernels.scale(share, -1, share, n);
        products.add(score, share, n, information);
      }
    }
    if (!definite) {
      products.add(meanScore, weights, n, information);
    }
    for (int a = 0; a < at.length; a++) {
      gradient[a] = Kernels.dot(weights, meanScore[a], n) - (at[a] - start[a]) / priorVariance(a);
      information[a][a] += 1 / priorVariance(a);
    }
  }

  /** Each unit's score, were it in class j. */
  private void findScore(double[] at, int j) {
    for (int l = 1; l < classes; l++) {
      Kernels.affine(prior.probabilities()[l], l == j ? 1 : 0, -1, work, n);
      for (int a = 0; a < predictors.length; a++) {
        Kernels.multiply(work, predictors[a], score[(l - 1) * predictors.length + a], n);
      }
    }
    System.arraycopy(outcome.event(), 0, work, 0, n);
    Kernels.addProduct(risk[j], baseline, -1, work, n);
    for (int l = 1; l < classes; l++) {
      Kernels.scale(work, l == j ? 1 : 0, score[firstRatio + l - 1], n);
    }
    for (int a = 0; a < covariates.length; a++) {
      Kernels.multiply(work, covariates[a], score[firstSlope + a], n);
    }
    for (int m = 0; m < exposure.length; m++) {
      System.arraycopy(events[m], 0, score[firstPiece + m], 0, n);
      Kernels.addProduct(
          risk[j], exposure[m], -Math.exp(at[firstPiece + m]), score[firstPiece + m], n);
    }
  }

  /** That of a Poisson regression, for the units' {@link #share} in class j. */
  private void addHazardInformation(double[] at, int j, double[][] information) {
    int ratio = firstRatio + j - 1;
    for (int m = 0; m < exposure.length; m++) {
      findExpected(j, exposure[m], Math.exp(at[firstPiece + m]));
      double[] row = information[firstPiece + m];
      double expected = Kernels.sum(work, n);
      row[firstPiece + m] += expected;
      CrossProducts.addProducts(covariates, work, n, covariates.length, row, firstSlope);
      if (j > 0) {
        row[ratio] += expected;
        information[ratio][ratio] += expected;
      }
    }
    for (int a = 0; a < covariates.length; a++) {
      findExpected(j, baseline, 1);
      Kernels.multiply(work, covariates[a], work, n);
      double[] row = information[firstSlope + a];
      CrossProducts.addProducts(covariates, work, n, a + 1, row, firstSlope);
      if (j > 0) {
        row[ratio] += Kernels.sum(work, n);
      }
    }
  }

  /** Each unit's weighted expected events in class j, over these times at this level. */
  private void findExpected(int j, double[] times, double level) {
    Kernels.multiply(share, risk[j], work, n);
    Kernels.multiply(work, times, work, n);
    Kernels.scale(work, level, work, n);
  }
}
