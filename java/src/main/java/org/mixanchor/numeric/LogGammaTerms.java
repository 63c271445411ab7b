package org.mixanchor.numeric;

/**
 * log Γ and its first two derivatives at one point, to about 1e-11, by Stirling's series. Together
 * they cost two logarithms; the library's three functions made a beta regression far slower.
 */
public final class LogGammaTerms {
  /** The series holds from here up, and Γ(x + 1) = x Γ(x) takes a smaller x there. */
  private static final double LARGE = 8;

  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  public double value;
  public double digamma;
  public double trigamma;

  /** For x > 0. */
  public LogGammaTerms at(double x) {
    double z = x;
    double product = 1;
    double slope = 0;
    double bend = 0;
    for (; z < LARGE; z++) {
      bend = bend * z + 2 * slope;
      slope = slope * z + product;
      product *= z;
    }
    double log = Math.log(z);
    double r = 1 / z;
    double s = r * r;
    value =
        (z - 0.5) * log
            - z
            + LOG_ROOT_TWO_PI
            + r
                * (1.0 / 12
                    - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * (1.0 / 1188)))));
    digamma =
        log
            - r / 2
            - s
                * (1.0 / 12
                    - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240 - s * (1.0 / 132)))));
    trigamma =
        r
            + s / 2
            + r * s * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s * (1.0 / 30 - s * (5.0 / 66)))));
    if (x < LARGE) {
      double ratio = slope / product;
      value -= Math.log(product);
      digamma -= ratio;
      trigamma += ratio * ratio - bend / product;
    }
    return this;
  }
}
