package org.mixanchor.family;

/** Positive responses whose logs are normal. */
final class LognormalFamily extends NormalAfterTransformation {
  LognormalFamily() {
    super(new Logarithm());
  }

  @Override
  public boolean allows(double y, double trials) {
    return y > 0;
  }

  private static final class Logarithm implements Transformation, Transformation.Inverse {
    @Override
    public double fixed(double y) {
      return y > 0 ? Math.log(y) : 0;
    }

    @Override
    public double logFixedSlope(double y) {
      return -fixed(y);
    }

    @Override
    public Inverse newInverse() {
      return this;
    }

    @Override
    public double of(double transformed) {
      return Math.max(LogLink.mean(transformed), Double.MIN_NORMAL);
    }

    @Override
    public double expected(double mean, double deviation) {
      return LogLink.mean(mean + deviation * deviation / 2);
    }
  }
}
