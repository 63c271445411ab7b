package org.mixanchor.numeric;

import org.apache.commons.math3.special.Erf;

/** Blom's scores Φ⁻¹((r − 3/8) / (n + 1/4)), for whole ranks and the half ranks of ties. */
public final class NormalScores {
  private final double[] byTwiceRank;

  public NormalScores(int n) {
    byTwiceRank = new double[2 * n - 1];
    for (int i = 0; i < n - 1; i++) {
      double probability = (0.5 * i + 0.625) / (n + 0.25);
      byTwiceRank[i] = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
      byTwiceRank[2 * n - 2 - i] = -byTwiceRank[i];
    }
  }

  /** The score shared by sorted places {@code first} to {@code last}, counted from 0. */
  public double of(int first, int last) {
    return byTwiceRank[first + last];
  }
}
