package org.mixanchor.family;

import java.util.Optional;

/**
 * A family whose responses are normal once they are transformed. Its densities, means and draws are
 * those of the transformed response; the component turns them into the response's own.
 */
abstract class NormalAfterTransformation extends GaussianFamily {
  private final Transformation transformation;

  NormalAfterTransformation(Transformation transformation) {
    this.transformation = transformation;
  }

  @Override
  public Optional<Transformation> transformation() {
    return Optional.of(transformation);
  }

  @Override
  public boolean hasLinearMean() {
    return false;
  }

  @Override
  public Family censored(double lower, double upper) {
    throw new IllegalArgumentException("This `family` takes no `limits`.");
  }
}
