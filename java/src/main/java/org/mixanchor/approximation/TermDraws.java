package org.mixanchor.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mixanchor.numeric.Kernels;

/** The draws that one term of an approximation accounts for, in its standard coordinates. */
final class TermDraws {
  /** The term as it stands counts as so many draws, and one more for every other parameter. */
  private static final double PRIOR_DRAWS = 5;

  /** From the default prior's tails to all but normal ones. */
  private static final double[] DEGREES = {3, 5, 9, 20, 60, 1000};

  /** The log likelihood that other degrees of freedom must gain, as under AIC. */
  private static final double EVIDENCE = 1;

  /** Degrees of freedom are at most this over the mean squared residual. Less costs easy fits. */
  private static final double TAIL_CAP = 1.3;

  /** So many draws tell those few values apart. */
  private static final int DRAWS_FOR_DEGREES = 300;

  /** Rounds of the power method, which need only find a fair direction. */
  private static final int POWER_STEPS = 8;

  /** A misfit counts for at most so many times the usual one, lest one draw set the direction. */
  private static final double MOST_MISFIT = 4;

  /** The halves of a split term lie so many standard deviations to each side. */
  private static final double SPLIT = 0.7;

  /**
   * One draw.
   *
   * @param share the term's, of the approximation's density there
   * @param z its standardised distances
   * @param precisions see {@link ProductT#precisions}
   * @param score the gradient in z of the log of that share of the posterior
   * @param residual what the term's own gradient leaves of the score, on its normal's scale
   * @param misfit the length of that
   */
  private record Draw(
      double share,
      double[] z,
      double[] precisions,
      double[] score,
      double[] residual,
      double misfit) {}

  private final ProductT term;
  private final int size;
  private final List<Draw> draws = new ArrayList<>();

  TermDraws(ProductT term) {
    this.term = term;
    size = term.centre().length;
  }

  /** See {@link Approximation#residualGradient}. */
  void add(double share, double[] z, double[] residualGradient) {
    double[] score = residualGradient.clone();
    term.metric().solveLower(score);
    double[] precisions = term.precisions(z);
    double[] residual = new double[size];
    for (int a = 0; a < size; a++) {
      residual[a] = score[a] / Math.sqrt(precisions[a]);
      score[a] -= precisions[a] * z[a];
    }
    double squares = Kernels.dot(residual, residual, size);
    if (Double.isFinite(squares)) {
      draws.add(new Draw(share, z, precisions, score, residual, Math.sqrt(squares)));
    }
  }

  double count() {
    return draws.stream().mapToDouble(Draw::share).sum();
  }

  double misfit() {
    return draws.stream().mapToDouble(draw -> draw.share * draw.misfit).sum();
  }

  /** An M step. */
  ProductT refit() {
    if (count() < 1) {
      return term;
    }
    double priorDraws = PRIOR_DRAWS + size / 2.0;
    double total = priorDraws + count();
    double[] mean = new double[size];
    double[] meanScore = new double[size];
    for (Draw draw : draws) {
      Kernels.addScaled(draw.z, draw.share / total, mean, size);
      Kernels.addScaled(draw.score, draw.share / total, meanScore, size);
    }
    CovarianceEstimate covariance = new CovarianceEstimate(term.metric(), priorDraws);
    double[] z = new double[size];
    double[] score = new double[size];
    for (Draw draw : draws) {
      Kernels.subtract(draw.z, mean, z, size);
      Kernels.subtract(draw.score, meanScore, score, size);
      covariance.add(draw.share, z, score);
    }
    return covariance.metric().map(standard -> moved(standard, mean, meanScore)).orElse(term);
  }

  /** A Newton step along the mean score takes the chance error out of the mean. */
  private ProductT moved(Metric standard, double[] mean, double[] meanScore) {
    standard.solveLower(meanScore);
    double length = Math.sqrt(Kernels.dot(meanScore, meanScore, size));
    standard.solveUpper(meanScore);
    Kernels.addScaled(meanScore, Math.min(1, Math.sqrt(size) / length), mean, size);
    double[] degrees = new double[term.groups()];
    Arrays.setAll(degrees, this::degrees);
    return term.with(term.restore(mean), term.metric().times(standard), degrees);
  }

  /**
   * The likeliest, but for a cap. Draws that came through this term cannot show a tail that it
   * lacks, so where the gradients show that it fits poorly, its tails stay heavy.
   */
  private double degrees(int group) {
    double misfit =
        draws.stream().mapToDouble(draw -> draw.share * term.squares(draw.residual, group)).sum();
    double most = Math.max(DEGREES[0], TAIL_CAP * count() * term.size(group) / misfit);
    double best = term.degrees()[group];
    double highest = logLikelihood(group, best) + EVIDENCE;
    for (double degrees : DEGREES) {
      double height = logLikelihood(group, degrees);
      best = height > highest ? degrees : best;
      highest = Math.max(highest, height);
    }
    return Math.min(best, most);
  }

  private double logLikelihood(int group, double degrees) {
    double peak = ProductT.logPeak(degrees, term.size(group));
    double total = 0;
    for (int i = 0; i < draws.size(); i += 1 + draws.size() / DRAWS_FOR_DEGREES) {
      double squares = term.squares(draws.get(i).z, group);
      total += draws.get(i).share * (peak - ProductT.logFall(degrees, term.size(group), squares));
    }
    return total;
  }

  /** Two terms in its place, apart in the direction along which the misfit grows most. */
  List<ProductT> split() {
    double most = MOST_MISFIT * misfit() / count();
    double[] direction =
        draws.stream()
            .max(Comparator.comparingDouble(draw -> draw.share * draw.misfit))
            .orElseThrow()
            .z
            .clone();
    double[] bounded = new double[size];
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next = new double[size];
      for (Draw draw : draws) {
        Arrays.setAll(bounded, a -> draw.z[a] * Math.sqrt(draw.precisions[a]));
        double weight = draw.share * Math.min(draw.misfit, most);
        Kernels.addScaled(bounded, weight * Kernels.dot(bounded, direction, size), next, size);
      }
      Kernels.scale(next, SPLIT / Math.sqrt(Kernels.dot(next, next, size)), direction, size);
    }
    double[] opposite = Arrays.stream(direction).map(entry -> -entry).toArray();
    double[][] narrower = term.metric().triangle(1);
    Metric.addProducts(direction, 1 / (1 - SPLIT * SPLIT), narrower);
    return Metric.of(narrower)
        .map(term.metric()::times)
        .map(
            metric ->
                List.of(
                    term.with(term.restore(direction), metric, term.degrees()),
                    term.with(term.restore(opposite), metric, term.degrees())))
        .orElse(List.of(term));
  }
}
