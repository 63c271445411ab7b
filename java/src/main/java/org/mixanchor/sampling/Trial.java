package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.numeric.Kernels;

/**
 * What each move buys for what it costs, and the plan that follows. It measures squared jumps in
 * each parameter and in its distance from the centre, which stand for the bulk and the tails.
 */
final class Trial {
  /** A move's price is this mean over the quantities: near their maximum, but less noisy. */
  private static final int NORM = 3;

  /** A trial is too short to measure a smaller change than this, as a share of a variance. */
  private static final double LEAST_CHANGE = 1e-4;

  /**
   * A short trial misses the rare places that the approximation does not cover, from which only
   * local moves return. So they get a reserve, which grows to half the work as the price grows to
   * this.
   */
  private static final double HARD = 20;

  /** This part of the reserve is shared evenly, so that no move is left out. */
  private static final double EVEN = 0.35;

  /** No move costs under a pass. One priced near that leaves the others nothing to add. */
  private static final double PERFECT = 0.95;

  /** An iteration expects to take at least so many moves, so that few draws repeat. */
  private static final double LEAST_TAKEN = 0.8;

  private final List<Move.Kind> kinds;
  private final double[] centre;
  private final double[][] squaredJumps;
  private final double[] made;
  private final double[] taken;
  private final double[] passes;
  private final double[] sums;
  private final double[] squares;

  Trial(List<Move.Kind> kinds, Approximation approximation) {
    this.kinds = kinds;
    made = new double[kinds.size()];
    taken = new double[kinds.size()];
    passes = new double[kinds.size()];
    centre = approximation.mean();
    sums = new double[2 * centre.length];
    squares = new double[sums.length];
    squaredJumps = new double[kinds.size()][sums.length];
  }

  /** Of the mth kind of move. */
  void record(int m, double[] from, double[] to, double work) {
    double[] jumps = squaredJumps[m];
    made[m]++;
    taken[m] += Arrays.equals(from, to) ? 0 : 1;
    passes[m] += work;
    for (int a = 0; a < centre.length; a++) {
      double before = from[a] - centre[a];
      double after = to[a] - centre[a];
      record(jumps, 2 * a, before, after);
      record(jumps, 2 * a + 1, Math.abs(before), Math.abs(after));
    }
  }

  private void record(double[] jumps, int quantity, double before, double after) {
    jumps[quantity] += (after - before) * (after - before);
    sums[quantity] += after;
    squares[quantity] += after * after;
  }

  /** Adds another chain's trial to this one. */
  Trial pool(Trial other) {
    for (int m = 0; m < kinds.size(); m++) {
      Kernels.add(squaredJumps[m], other.squaredJumps[m], squaredJumps[m], sums.length);
    }
    Kernels.add(made, other.made, made, kinds.size());
    Kernels.add(taken, other.taken, taken, kinds.size());
    Kernels.add(passes, other.passes, passes, kinds.size());
    Kernels.add(sums, other.sums, sums, sums.length);
    Kernels.add(squares, other.squares, squares, sums.length);
    return this;
  }

  private double cost(int m) {
    return passes[m] / made[m];
  }

  /**
   * The passes for an effective draw. A mean squared jump of 2(1 − ρ) variances is an
   * autocorrelation ρ, at which one takes (1 + ρ)/(1 − ρ) moves. Rejections come in runs, which ρ
   * does not show, so that is divided by the share of moves taken.
   */
  private double price(int m) {
    double count = Kernels.sum(made, kinds.size());
    double total = 0;
    for (int quantity = 0; quantity < sums.length; quantity++) {
      double variance = squares[quantity] / count - Math.pow(sums[quantity] / count, 2);
      double change = squaredJumps[m][quantity] / made[m] / (2 * variance);
      total += Math.pow(2 / (change > LEAST_CHANGE ? Math.min(1, change) : LEAST_CHANGE) - 1, NORM);
    }
    return cost(m) * Math.pow(total / sums.length, 1.0 / NORM) * (made[m] + 1) / (taken[m] + 1);
  }

  /**
   * The moves share the work by the inverse squares of their prices above a perfect one, but for a
   * reserve. An iteration buys about half an effective draw, and makes its commonest move at least
   * once.
   *
   * @param leastPrice of an effective draw, as far as longer runs have shown
   * @param overhead the cost of keeping a draw; where it is large, an iteration buys up to a whole
   *     one
   * @param mostPasses for an iteration, unless it would then seldom move
   */
  Plan plan(double leastPrice, double overhead, double mostPasses) {
    double[] prices = IntStream.range(0, kinds.size()).mapToDouble(this::price).toArray();
    double price = Math.max(leastPrice, Arrays.stream(prices).min().orElseThrow());
    double reserve = Math.min(1, (price - 1) / HARD) / 2;
    double[] byPrice = shares(m -> Math.pow(prices[m] - PERFECT, -2));
    double[] local = shares(m -> kinds.get(m).isLocal ? byPrice[m] : 0);
    double[] even = shares(m -> 1);
    double[] shares =
        shares(
            m -> (1 - reserve) * byPrice[m] + reserve * (EVEN * even[m] + (1 - EVEN) * local[m]));
    double leadingAPass = 0;
    double takenAPass = 0;
    for (int m = 0; m < shares.length; m++) {
      leadingAPass = Math.max(leadingAPass, shares[m] / cost(m));
      takenAPass += shares[m] * (taken[m] + 1) / (passes[m] + cost(m));
    }
    double wanted = Math.max(1 / leadingAPass, Math.min(price, price / 2 + overhead));
    double work = Math.max(Math.min(wanted, mostPasses), LEAST_TAKEN / takenAPass);
    Map<Move.Kind, Double> rates = new EnumMap<>(Move.Kind.class);
    for (int m = 0; m < shares.length; m++) {
      rates.put(kinds.get(m), work * shares[m] / cost(m));
    }
    return new Plan(rates, work);
  }

  private double[] shares(IntToDoubleFunction amount) {
    double[] shares = IntStream.range(0, kinds.size()).mapToDouble(amount).toArray();
    Kernels.scale(shares, 1 / Kernels.sum(shares, shares.length), shares, shares.length);
    return shares;
  }
}
