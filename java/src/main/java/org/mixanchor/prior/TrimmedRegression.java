package org.mixanchor.prior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mixanchor.data.Basis;
import org.mixanchor.family.Family;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;

/**
 * Least squares without the gross outliers, one of which would otherwise set the default prior's
 * centre and scale. With none it is plain least squares. All is on the standard scale.
 *
 * @param shift of the coefficients from those of least squares
 * @param variance of the residuals that are kept
 * @param tailVariance the mean square of all, with each weighted by that square: how far off the
 *     rows that stray are, however few. It is three times the variance for normal residuals.
 * @param outliers the rows left out
 */
public record TrimmedRegression(
    double[] shift, double variance, double tailVariance, BitSet outliers) {
  /** In mean absolute residuals: 9.6 standard deviations of a normal. */
  private static final double OUTLYING = 12;

  /** Outliers may be a small class, so they count toward the tails, as if no further than this. */
  private static final double CAP = 30;

  private static final int MOST_STEPS = 100;

  /** Rows that leave less variance than this are tied, and the outliers are all the data say. */
  private static final double TIED = 1e-14;

  /** Only a response on its own scale is trimmed: a link's logarithm tames the others. */
  public static TrimmedRegression of(Family family, ResponseScaling scaling, Progress progress) {
    if (!family.isEquivariant()) {
      return new TrimmedRegression(
          new double[0], scaling.scatter(), scaling.scatter(), new BitSet());
    }
    Basis basis = scaling.predictors();
    double[] residual = scaling.rows().y().clone();
    int n = residual.length;
    double[] shift = new double[basis.columns().length];
    double[] kept = new double[n];
    Arrays.fill(kept, 1);
    TrimmedRegression plain = summarise(basis, shift.clone(), residual, kept, 1);
    double[] work = new double[n];
    for (int step = 0; step < MOST_STEPS; step++) {
      Arrays.setAll(work, i -> kept[i] * Math.sqrt(Math.abs(residual[i])));
      double typical = meanSquare(basis, work) / meanSquare(basis, kept);
      Arrays.setAll(kept, i -> Math.abs(residual[i]) > OUTLYING * typical ? 0 : kept[i]);
      if (Kernels.sum(kept, n) == n) {
        return plain;
      }
      // Each outlier is replaced by its fitted value (Healy and Westmacott's iteration).
      Kernels.multiply(residual, kept, work, n);
      double[] change = basis.removeFit(work, progress);
      for (int a = 0; a < shift.length; a++) {
        shift[a] += change[a];
        Kernels.addScaled(basis.columns()[a], -change[a], residual, n);
      }
      if (Kernels.dot(change, change, change.length) < 1e-12 * typical * typical) {
        break;
      }
    }
    TrimmedRegression trimmed = summarise(basis, shift, residual, kept, 0);
    return trimmed.variance > TIED ? trimmed : plain;
  }

  private static TrimmedRegression summarise(
      Basis basis, double[] shift, double[] residual, double[] kept, double leastVariance) {
    double share = meanSquare(basis, kept);
    double freedom = Math.max(1, share * basis.totalWeight() - shift.length) / basis.totalWeight();
    double[] power = new double[kept.length];
    Kernels.multiply(residual, kept, power, power.length);
    double variance = Math.max(leastVariance, meanSquare(basis, power) / freedom);
    double most = CAP * CAP * variance;
    Arrays.setAll(power, i -> Math.min(most, residual[i] * residual[i]));
    double fourth = meanSquare(basis, power) * share / freedom;
    Arrays.setAll(power, i -> Math.sqrt(power[i]));
    double tails = fourth / Math.max(meanSquare(basis, power), Double.MIN_NORMAL);
    BitSet outliers = new BitSet();
    IntStream.range(0, kept.length).filter(i -> kept[i] == 0).forEach(outliers::set);
    return new TrimmedRegression(shift, variance, Math.max(variance, tails), outliers);
  }

  private static double meanSquare(Basis basis, double[] values) {
    double root = basis.rootMeanSquare(values);
    return root * root;
  }
}
