package org.mixanchor.family;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.DispersionPrior;
import org.mixanchor.parameter.Increasing;

/**
 * The cumulative link model: P(y ≤ c) = F(threshold_c − eta). The first threshold is 0, and the
 * dispersions stand for the gaps between the thresholds: see {@link Increasing}.
 */
final class OrdinalFamily extends Categories {
  /** The bounds of a gap's coordinate. A component that never gives a category closes its gap. */
  private static final double NARROWEST = -16;

  private static final double WIDEST = 300;

  /** The scale of a gap's half-t prior, in standard deviations of F. */
  private static final double GAP_SCALE = 1.5;

  private final Link link;

  /** The gap at the start, with which the thresholds span three standard deviations at most. */
  private final double evenGap;

  private final List<Increasing> thresholds;

  OrdinalFamily(FamilyOptions options) {
    super(options);
    link = Link.of(options, "logit", "probit");
    double deviation = Math.sqrt(link.variance());
    evenGap = 3 * deviation / levels;
    DispersionPrior prior = Increasing.priorOf(DispersionPrior.halfT("gap", GAP_SCALE * deviation));
    Coordinate gap =
        new Coordinate(
            Coordinate.Sharing.SHARED, Increasing.coordinateOf(evenGap), NARROWEST, WIDEST, prior);
    thresholds =
        levels == 2
            ? List.of()
            : List.of(new Increasing("threshold", Collections.nCopies(levels - 2, gap)));
  }

  @Override
  public List<Increasing> dispersions() {
    return thresholds;
  }

  @Override
  public double narrowing(int k) {
    return 0;
  }

  /** The middle of the category, between the thresholds that a fit starts from. */
  @Override
  public double empiricalEta(double y, double trials) {
    return (y - 0.5) * evenGap;
  }

  @Override
  public double leastPriorVariance() {
    return 2 * link.variance();
  }

  /** Whether each row's category has a threshold on both sides. */
  @Override
  public double[][] prepare(RowBlock block) {
    return new double[][] {block.byRow(i -> block.y[i] > 0 && block.y[i] < levels - 1 ? 1 : 0)};
  }

  private double[] thresholds(double[] dispersions) {
    double[] all = new double[levels - 1];
    for (int c = 1; c < all.length; c++) {
      all[c] = all[c - 1] + Increasing.gap(dispersions[c - 1]);
    }
    return all;
  }

  private Intervals workspace(RowTerms terms) {
    return terms.workspace(Intervals.class, rows -> new Intervals(link, rows));
  }

  @Override
  public void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    Intervals intervals = workspace(terms);
    double[] threshold = thresholds(dispersions);
    for (int i = 0; i < block.rows; i++) {
      int c = (int) block.y[i];
      // An outer category's one threshold stands for both ends.
      double lower = threshold[Math.max(c - 1, 0)] - eta[i];
      double upper = threshold[Math.min(c, levels - 2)] - eta[i];
      double outward = c == 0 ? -1 : c == levels - 1 ? 1 : lower + upper;
      double sign = Math.copySign(1, outward);
      intervals.sign[i] = sign;
      intervals.near[i] = Math.min(sign * lower, sign * upper);
      intervals.far[i] = Math.max(sign * lower, sign * upper);
    }
    intervals.logProbability(block.constants[0], shift, out, block.rows);
  }

  @Override
  public void differentiate(RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    logDensity(block, eta, dispersions, 0, terms.logDensity, terms);
    Intervals ends = workspace(terms);
    ends.differentiate(block.rows);
    double[] upperScore = terms.scratch[0];
    double[] upperCurvature = terms.scratch[1];
    double[] upperWithBoth = terms.scratch[2];
    for (int i = 0; i < block.rows; i++) {
      double near = ends.atNear[i];
      double far = ends.atFar[i];
      double reflected = (1 - ends.sign[i]) / 2;
      double fall = ends.fallAtFar[i] - reflected * (ends.fallAtFar[i] + ends.fallAtNear[i]);
      terms.score[i] = ends.sign[i] * (near - far);
      terms.curvature[i] =
          Math.max(0, (near - far) * (near - far) - ends.fallAtNear[i] + ends.fallAtFar[i]);
      upperScore[i] = far + reflected * (near - far);
      upperCurvature[i] = upperScore[i] * upperScore[i] + fall;
      upperWithBoth[i] = fall - upperScore[i] * terms.score[i];
    }
    for (int d = 0; d < levels - 2; d++) {
      differentiateGap(block, dispersions, d, terms);
    }
  }

  /**
   * Gap d is the width of category d + 1. It raises that category's upper threshold, and both of
   * any higher one's, which is as if eta fell.
   */
  private static void differentiateGap(
      RowBlock block, double[] dispersions, int d, RowTerms terms) {
    double slope = Increasing.gapSlope(dispersions[d]);
    double[] withEarlier = terms.scratch[3];
    for (int i = 0; i < block.rows; i++) {
      double beyond = block.y[i] - 1 - d;
      double higher = slope * Math.max(0, Math.min(beyond, 1));
      double own = slope * Math.max(0, 1 - Math.abs(beyond));
      terms.dispersionScore[d][i] = own * terms.scratch[0][i] - higher * terms.score[i];
      terms.information[d][d][i] =
          slope * (own * terms.scratch[1][i] + higher * terms.curvature[i]);
      withEarlier[i] = own * terms.scratch[2][i] + higher * terms.curvature[i];
    }
    for (int e = 0; e < d; e++) {
      Kernels.scale(
          withEarlier, Increasing.gapSlope(dispersions[e]), terms.information[d][e], block.rows);
    }
  }

  /**
   * Each threshold that the latent value passes changes the response from one category to the next.
   */
  @Override
  public void mean(double[] eta, double[] dispersions, int n, RowTerms terms) {
    Intervals work = workspace(terms);
    double[] threshold = thresholds(dispersions);
    double[] mean = work.atNear;
    Arrays.fill(mean, 0, n, value(0));
    for (int c = 0; c < threshold.length; c++) {
      if (value(c + 1) != value(c)) {
        Kernels.affine(eta, threshold[c], -1, work.near, n);
        link.logUpper(work.near, work.far, terms.scratch, n);
        Elementary.exp(work.far, work.near, n);
        Kernels.addScaled(work.near, value(c + 1) - value(c), mean, n);
      }
    }
    for (int i = 0; i < n; i++) {
      eta[i] = Math.max(mean[i], 0);
    }
  }

  @Override
  public double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    double latent = eta + link.quantile(random.uniform());
    int c = 0;
    for (double threshold : thresholds(dispersions)) {
      c += latent > threshold ? 1 : 0;
    }
    return c;
  }
}
