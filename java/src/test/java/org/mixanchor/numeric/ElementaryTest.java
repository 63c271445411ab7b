package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The vectorised functions against the JDK's. */
class ElementaryTest {
  private static final int N = 20_000;

  @Test
  void expIsExactToTwelveDigits() {
    double[] x = new SplittableRandom(1).doubles(N, -1, 1).map(v -> v * v * v * 190).toArray();
    x[0] = 0;
    x[1] = 32;
    x[2] = -32;
    double[] out = new double[N];
    Elementary.exp(x, out, N);
    for (int i = 0; i < N; i++) {
      assertEquals(1, out[i] / Math.exp(x[i]), 1e-12, "at " + x[i]);
    }
  }

  @Test
  void expStaysFinite() {
    double[] out = new double[2];
    Elementary.exp(new double[] {-1e120, 1e120}, out, 2);
    assertArrayEquals(new double[] {0, Math.exp(Elementary.HIGHEST_EXPONENT)}, out);
  }

  @Test
  void log1pIsExactToTwelveDigitsHoweverSmall() {
    double[] x =
        new SplittableRandom(1).doubles(N, -1, 1).map(v -> Math.exp(v * v * v * 600)).toArray();
    double[] out = new double[N];
    Elementary.log1p(x.clone(), out, new double[N], N);
    for (int i = 0; i < N; i++) {
      assertEquals(1, out[i] / Math.log1p(x[i]), 1e-12, "at " + x[i]);
    }
  }

  @Test
  void logisticTermsAreExactToTwelvePlaces() {
    double[] x = new SplittableRandom(1).doubles(N, -1, 1).map(v -> v * v * v * 900).toArray();
    double[] odds = new double[N];
    double[] out = new double[N];
    Elementary.logisticTerms(x, odds, out, new double[N], N);
    for (int i = 0; i < N; i++) {
      assertEquals(Math.exp(-Math.abs(x[i])), odds[i], 1e-12, "at " + x[i]);
      assertEquals(Math.log1p(Math.exp(-Math.abs(x[i]))), out[i], 1e-12, "at " + x[i]);
    }
  }
}
