package org.mixanchor.family;

import java.util.Arrays;
import java.util.Optional;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;

/**
 * Times to an event, whose hazard is exp(eta) times a baseline that the dispersions shape. A row
 * that is censored above contributes the chance of no event by its time, and any other its density.
 */
public abstract class Hazards implements Family {
  /** What the baseline needs of some times, and of whether each is that of an event. */
  abstract double[][] describe(double[] times, double[] events);

  /**
   * Fills the log densities, and if asked their derivatives, from what {@link #describe} gave. That
   * starts at {@code constants[from]}.
   */
  abstract void evaluate(
      double[][] constants,
      int from,
      int n,
      double[] eta,
      double[] dispersions,
      boolean derivatives,
      RowTerms terms);

  /** The baseline's cumulative hazard. */
  abstract double cumulative(double time, double[] dispersions);

  /** Its inverse. */
  abstract double timeAt(double cumulative, double[] dispersions);

  @Override
  public final Optional<Hazards> hazards() {
    return Optional.of(this);
  }

  @Override
  public final boolean allows(double y, double trials) {
    return y >= 0;
  }

  @Override
  public final boolean hasMassAt(double y) {
    return false;
  }

  /** Hazard ratios of 20 between classes are not rare. */
  @Override
  public final double leastPriorVariance() {
    return 4;
  }

  /** A class's hazard is no steeper than that of all the data. */
  @Override
  public final double narrowing(int k) {
    return 0;
  }

  @Override
  public final Family withExcessZeros() {
    throw new IllegalArgumentException("This `family` takes no `excessZeros`.");
  }

  /** The constants of the rows' times, and then the same for any times of entry. */
  @Override
  public final double[][] prepare(RowBlock block) {
    double[] events = block.byRow(i -> block.censoring.length == 0 ? 1 : 1 - block.censoring[i]);
    double[][] atExit = describe(block.y, events);
    if (block.entry.length == 0) {
      return atExit;
    }
    double[][] both = Arrays.copyOf(atExit, 2 * atExit.length);
    System.arraycopy(
        describe(block.entry, new double[block.rows]), 0, both, atExit.length, atExit.length);
    return both;
  }

  @Override
  public final void logDensity(
      RowBlock block,
      double[] eta,
      double[] dispersions,
      double shift,
      double[] out,
      RowTerms terms) {
    evaluate(block.constants, 0, block.rows, eta, dispersions, false, terms);
    Kernels.affine(terms.logDensity, shift, 1, out, block.rows);
  }

  @Override
  public final void differentiate(
      RowBlock block, double[] eta, double[] dispersions, RowTerms terms) {
    evaluate(block.constants, 0, block.rows, eta, dispersions, true, terms);
  }

  /** As for rows that were censored when they entered: the log chance of no event until then. */
  public final void surviveToEntry(
      RowBlock block, double[] eta, double[] dispersions, boolean derivatives, RowTerms terms) {
    int from = block.constants.length / 2;
    evaluate(block.constants, from, block.rows, eta, dispersions, derivatives, terms);
  }

  @Override
  public final double variance(double mean, double[] dispersions) {
    return 1;
  }

  /** The time of an event, with no censoring. */
  @Override
  public final double draw(double eta, double[] dispersions, double trials, RandomStream random) {
    return drawAfter(0, eta, dispersions, random);
  }

  /** The same, given none by the time of entry. */
  public final double drawAfter(
      double entry, double eta, double[] dispersions, RandomStream random) {
    double further = -Math.log(1 - random.uniform()) * LogLink.mean(-eta);
    double time = timeAt(cumulative(entry, dispersions) + further, dispersions);
    return Math.max(Math.nextUp(entry), Math.min(time, LogLink.mean(Double.MAX_VALUE)));
  }
}
