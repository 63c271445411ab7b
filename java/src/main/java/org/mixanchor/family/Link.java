package org.mixanchor.family;

import java.util.Locale;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/**
 * A link for a probability, as the distribution function F that is its inverse, with density f.
 * Each is log-concave, and its tails stay finite and accurate however far out z is.
 */
public enum Link {
  LOGIT {
    @Override
    double logLower(double z) {
      return Math.min(z, 0) - Math.log1p(Math.exp(-Math.abs(z)));
    }

    @Override
    double lowerSlope(double z) {
      return 1 / (1 + Math.exp(z));
    }

    @Override
    double decay(double z) {
      return Math.tanh(z / 2);
    }

    @Override
    void logUpper(double[] z, double[] out, double[][] scratch, int n) {
      Elementary.logisticTerms(z, scratch[0], out, scratch[1], n);
      for (int i = 0; i < n; i++) {
        out[i] = -out[i] - Math.max(z[i], 0);
      }
    }

    @Override
    void hazardAndDecay(double[] z, double[] hazard, double[] decay, int n) {
      Kernels.scale(z, -1, decay, n);
      Elementary.exp(decay, hazard, n);
      Kernels.shift(1, hazard, n);
      Kernels.invert(hazard, hazard, n);
      Kernels.affine(hazard, -1, 2, decay, n);
    }

    @Override
    double quantile(double p) {
      return Math.log(p / (1 - p));
    }

    @Override
    double variance() {
      return Math.PI * Math.PI / 3;
    }
  },

  PROBIT {
    @Override
    double logLower(double z) {
      return NormalTail.log(-z);
    }

    @Override
    double lowerSlope(double z) {
      return NormalTail.hazard(-z);
    }

    @Override
    double decay(double z) {
      return z;
    }

    @Override
    double quantile(double p) {
      return -Math.sqrt(2) * InverseErfc.value(2 * p);
    }

    @Override
    double variance() {
      return 1;
    }
  },

  /** The complementary log-log link: F(z) = 1 − exp(−exp z). */
  CLOGLOG {
    /** Below this, F(z) is exp z to rounding. */
    private static final double EXPONENTIAL_TAIL = -37;

    @Override
    double logLower(double z) {
      return z < EXPONENTIAL_TAIL ? z : Math.log(-Math.expm1(-hazard(z)));
    }

    @Override
    double logUpper(double z) {
      return -hazard(z);
    }

    @Override
    double lowerSlope(double z) {
      double hazard = hazard(z);
      return z < EXPONENTIAL_TAIL ? 1 : hazard / Math.expm1(hazard);
    }

    @Override
    double hazard(double z) {
      return Math.exp(Math.min(z, Elementary.HIGHEST_EXPONENT));
    }

    @Override
    double hazardSlope(double z, double hazard) {
      return hazard;
    }

    @Override
    double decay(double z) {
      return hazard(z) - 1;
    }

    @Override
    double quantile(double p) {
      return Math.log(-Math.log1p(-p));
    }

    @Override
    double variance() {
      return Math.PI * Math.PI / 6;
    }
  };

  /** The option `link`, one of these; the first if it is absent. */
  static Link of(FamilyOptions options, String... choices) {
    return valueOf(options.choice("link", choices).toUpperCase(Locale.ROOT));
  }

  /** log F(z). */
  abstract double logLower(double z);

  /** log(1 − F(z)). This and the hazard are written for a symmetric f. */
  double logUpper(double z) {
    return logLower(-z);
  }

  /** f/F, the slope of {@link #logLower}. */
  abstract double lowerSlope(double z);

  /** f/(1 − F), minus the slope of {@link #logUpper}. */
  double hazard(double z) {
    return lowerSlope(-z);
  }

  /** The derivative of the hazard, whose value is given. */
  double hazardSlope(double z, double hazard) {
    return hazard * (hazard - decay(z));
  }

  /** −f′/f. */
  abstract double decay(double z);

  /** {@link #logUpper(double)} of n values, with two arrays of scratch. */
  void logUpper(double[] z, double[] out, double[][] scratch, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = logUpper(z[i]);
    }
  }

  /** {@link #hazard} and {@link #decay} of n values. */
  void hazardAndDecay(double[] z, double[] hazard, double[] decay, int n) {
    for (int i = 0; i < n; i++) {
      hazard[i] = hazard(z[i]);
      decay[i] = decay(z[i]);
    }
  }

  /** The link itself: the z at which F is p. */
  abstract double quantile(double p);

  /** The variance of F, which sets the scale of a coefficient. */
  abstract double variance();

  /** F(z). */
  double probability(double z) {
    return Math.exp(logLower(z));
  }
}
