package org.mixanchor.data;

import java.util.Arrays;
import org.mixanchor.numeric.Progress;

/** The predictors of the random effects, made orthonormal within each group of correlated ones. */
public final class EffectBasis {
  private final double[][] columns;
  private final double[][] toOriginal;
  private final double[][] toStandard;

  /** For groups of these sizes. Refuses collinear columns by name. */
  public EffectBasis(
      double[][] z, int[] groups, double[] weights, String[] names, Progress progress) {
    columns = new double[z.length][];
    toOriginal = new double[z.length][z.length];
    toStandard = new double[z.length][z.length];
    int from = 0;
    for (int size : groups) {
      int to = from + size;
      Basis basis =
          new Basis(
              Arrays.copyOfRange(z, from, to),
              weights,
              Arrays.copyOfRange(names, from, to),
              progress);
      System.arraycopy(basis.columns(), 0, columns, from, size);
      double[][] inverse = basis.inverse();
      for (int c = 0; c < size; c++) {
        double[] forward = new double[size];
        forward[c] = 1;
        basis.toStandard(forward);
        for (int a = 0; a < size; a++) {
          toOriginal[from + a][from + c] = inverse[c][a];
          toStandard[from + a][from + c] = forward[a];
        }
      }
      from = to;
    }
  }

  public double[][] columns() {
    return columns;
  }

  /** The matrix that turns effects of these columns into effects of the given ones. */
  public double[][] toOriginal() {
    return toOriginal;
  }

  /** Its inverse. */
  public double[][] toStandard() {
    return toStandard;
  }
}
