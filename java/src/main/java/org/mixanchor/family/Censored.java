package org.mixanchor.family;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ParameterBlock;

/**
 * A response that is recorded at a limit whenever it lies beyond it: Tobin's (1958) model. Such a
 * row contributes the probability of the tail.
 *
 * @param latent the family of the response before censoring
 * @param lower on the user's scale, where alone means and new responses are found
 * @param upper likewise; one of the two may be infinite
 */
record Censored(LocationScale latent, double lower, double upper) implements Family {
  private static final double NUDGE = 1e-4;

  @Override
  public List<? extends ParameterBlock> dispersions() {
    return latent.dispersions();
  }

  @Override
  public boolean allows(double y, double trials) {
    return y >= lower && y <= upper;
  }

  @Override
  public boolean hasMassAt(double y) {
    return y == lower || y == upper;
  }

  @Override
  public double[] censoring(double[] y) {
    return Arrays.stream(y).map(value -> value == lower ? -1 : value == upper ? 1 : 0).toArray();
  }

  @Override
  public double empiricalEta(double y, double trials) {
    return y;
  }

  @Override
  public double leastPriorVariance() {
    return 0;
  }

  @Override
  public boolean isEquivariant() {
    return true;
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    latent.logDensity(block, eta, dispersions, shift, out, terms);
    LocationScale.StandardError error = latent.standardError(dispersions);
    double root = Math.exp(dispersions[0] / 2);
    for (int i : block.censoredRows) {
      out[i] = shift + error.logUpperTail(distance(block, eta, root, i));
    }
  }

  /** How far the limit lies beyond the linear predictor, in standard errors. */
  private static double distance(RowBlock block, double[] eta, double root, int i) {
    return block.censoring[i] * (block.y[i] - eta[i]) * root;
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    latent.differentiate(block, eta, dispersions, terms);
    LocationScale.StandardError error = latent.standardError(dispersions);
    double root = Math.exp(dispersions[0] / 2);
    for (int i : block.censoredRows) {
      double z = distance(block, eta, root, i);
      double logTail = error.logUpperTail(z);
      // Far out the two logs cancel, and the hazard is the density's own rate of decay.
      boolean far = logTail < -1e6;
      double hazard = far ? error.decay(z) : error.hazard(z, logTail);
      double bend = far ? hazard / z : hazard * (hazard - error.decay(z));
      // A heavy tail is not log-concave, and needs a positive bound.
      bend = Math.max(bend, 0.5 * hazard / (1 + Math.abs(z)));
      terms.logDensity[i] = logTail;
      terms.score[i] = block.censoring[i] * root * hazard;
      terms.curvature[i] = root * root * bend;
      terms.dispersionScore[0][i] = -hazard * z / 2;
      terms.information[0][0][i] = (bend * z * z + hazard * z) / 4;
    }
    for (int d = 1; d < terms.dispersionScore.length; d++) {
      differentiateShape(block, eta, dispersions, d, terms);
    }
  }

  /** A tail has no closed derivative in its shape, and its information is the squared score. */
  private void differentiateShape(
      RowBlock block, double[] eta, double[] dispersions, int d, RowTerms terms) {
    double root = Math.exp(dispersions[0] / 2);
    double[] nudged = dispersions.clone();
    nudged[d] += NUDGE;
    LocationScale.StandardError above = latent.standardError(nudged);
    nudged[d] -= 2 * NUDGE;
    LocationScale.StandardError below = latent.standardError(nudged);
    for (int i : block.censoredRows) {
      double z = distance(block, eta, root, i);
      double score = (above.logUpperTail(z) - below.logUpperTail(z)) / (2 * NUDGE);
      terms.dispersionScore[d][i] = score;
      for (int e = 0; e <= d; e++) {
        terms.information[d][e][i] = e == d ? score * score : 0;
      }
    }
  }

  /** The mean is one limit, moved by the integral of the tail between the two. */
  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    LocationScale.StandardError error = latent.standardError(dispersions);
    double scale = Math.exp(-dispersions[0] / 2);
    for (int i = 0; i < n; i++) {
      double below = (lower - eta[i]) / scale;
      double above = (upper - eta[i]) / scale;
      eta[i] =
          Math.abs(below) < Math.abs(above)
              ? lower + scale * error.tailIntegral(below, above)
              : upper - scale * error.tailIntegral(-above, -below);
    }
  }

  @Override
  public double variance(double mean, double[] dispersions) {
    return 1;
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return Math.max(lower, Math.min(upper, latent.draw(eta, dispersions, trials, random)));
  }
}
