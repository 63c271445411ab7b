package org.mixanchor.twostep;

import org.mixanchor.numeric.Elementary;
import org.mixanchor.numeric.Kernels;

/** A canonical link and its quasi-likelihood, which asks nothing of an outcome but its mean. */
public enum QuasiLikelihood {
  IDENTITY {
    @Override
    public boolean allows(double y) {
      return true;
    }

    @Override
    double unit(double[] y) {
      double range = 0;
      for (double value : y) {
        range = Math.max(range, Math.abs(value - y[0]));
      }
      // Any unit gives the same fit. A small one makes the test of convergence strict.
      return range * 1e-4;
    }

    @Override
    double of(double mean) {
      return mean;
    }

    @Override
    void invert(double[] eta, double[] mean, int n) {
      System.arraycopy(eta, 0, mean, 0, n);
    }

    @Override
    double variance(double mean) {
      return 1;
    }

    @Override
    double quasiLikelihood(double y, double mean) {
      return -(y - mean) * (y - mean) / 2;
    }

    @Override
    double event(double mean) {
      return 0;
    }
  },

  LOG {
    @Override
    public boolean allows(double y) {
      return y >= 0;
    }

    /** The least positive outcome counts as one event. */
    @Override
    double unit(double[] y) {
      double least = Double.POSITIVE_INFINITY;
      for (double value : y) {
        least = value > 0 ? Math.min(least, value) : least;
      }
      return least;
    }

    @Override
    double of(double mean) {
      return Math.log(mean);
    }

    @Override
    void invert(double[] eta, double[] mean, int n) {
      Elementary.exp(eta, mean, n);
    }

    @Override
    double variance(double mean) {
      return Math.max(mean, LEAST);
    }

    @Override
    double quasiLikelihood(double y, double mean) {
      return (y > 0 ? y * Math.log(mean / y) : 0) + y - mean;
    }

    @Override
    double event(double mean) {
      return 2 * mean;
    }
  },

  LOGIT {
    @Override
    public boolean allows(double y) {
      return y >= 0 && y <= 1;
    }

    @Override
    double unit(double[] y) {
      return 1;
    }

    @Override
    double of(double mean) {
      return Math.log(mean / (1 - mean));
    }

    @Override
    void invert(double[] eta, double[] mean, int n) {
      Kernels.scale(eta, -1, eta, n);
      Elementary.exp(eta, mean, n);
      Kernels.shift(1, mean, n);
      Kernels.invert(mean, mean, n);
    }

    @Override
    double variance(double mean) {
      return Math.max(mean * (1 - mean), LEAST);
    }

    @Override
    double quasiLikelihood(double y, double mean) {
      return (y > 0 ? y * Math.log(Math.max(mean, LEAST)) : 0)
          + (y < 1 ? (1 - y) * Math.log(Math.max(1 - mean, LEAST)) : 0);
    }

    @Override
    double event(double mean) {
      return 1;
    }
  };

  private static final double LEAST = 1e-15;

  public abstract boolean allows(double y);

  /** What the outcomes are divided by, so that the result does not depend on their units. */
  abstract double unit(double[] y);

  abstract double of(double mean);

  /** Fills {@code mean}, and may overwrite {@code eta}. */
  abstract void invert(double[] eta, double[] mean, int n);

  /** The variance function, which is also the slope of the inverse link. */
  abstract double variance(double mean);

  abstract double quasiLikelihood(double y, double mean);

  /**
   * The larger of the two outcomes that make up the prior, given the mean of all; the other is
   * zero. Zero if a mean has no bounds, and so needs no prior.
   */
  abstract double event(double mean);
}
