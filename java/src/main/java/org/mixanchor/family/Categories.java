package org.mixanchor.family;

/**
 * A family whose response is one of several categories, numbered from 0. Its mean is a vector: the
 * option `category` picks the one whose probability stands for it, and otherwise it is the expected
 * number.
 */
abstract class Categories implements Family {
  private static final int MOST = 50;
  private static final int NUMBER = -1;

  final int levels;
  private final int category;

  Categories(FamilyOptions options) {
    levels = options.required("levels", 2, MOST);
    category = options.whole("category", NUMBER, 0, levels - 1);
  }

  /** What category c adds to the mean, times its probability. */
  double value(int c) {
    return category == NUMBER ? c : c == category ? 1 : 0;
  }

  @Override
  public boolean allows(double y, double trials) {
    return Counts.isCount(y) && y < levels;
  }

  @Override
  public boolean hasMassAt(double y) {
    return true;
  }

  @Override
  public boolean hasFewValues() {
    return true;
  }

  /** The mean does not settle it, so a residual is a difference of category numbers. */
  @Override
  public double variance(double mean, double[] dispersions) {
    return 1;
  }
}
