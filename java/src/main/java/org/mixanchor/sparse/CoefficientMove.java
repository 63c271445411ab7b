package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.CoefficientPrior;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.sparse.SparseChain.Stage;

/** Metropolis steps for the coefficients that are not zero, a few at a time, chosen at random. */
final class CoefficientMove {
  /** See {@link NewtonProposal}. Over-relaxation undoes some of the allocation's drag. */
  private static final double LONGEST = 1.5;

  /** Steps are shortened until about this share is taken. */
  private static final double TARGET_ACCEPTANCE = 0.6;

  /**
   * This share of steps are up to so many times shorter, to leave a place that is far from normal.
   */
  private static final double SHORT_SHARE = 0.1;

  private static final double SHORTENING = 50;

  private final Regression regression;
  private final SparseResponse response;
  private final SpikeAndSlab prior;
  private final CoefficientPrior usual;

  /**
   * Each column's term, or {@link SparseChoice#SPARED}, and its place among that term's columns.
   */
  private final int[] term;

  private final int[] place;
  private final int[] own;
  private double usualLength = 1;
  private int tuned;

  CoefficientMove(
      Regression regression, SparseResponse response, SpikeAndSlab prior, CoefficientPrior usual) {
    this.regression = regression;
    this.response = response;
    this.prior = prior;
    this.usual = usual;
    ResponseLayout layout = regression.at.layout;
    term = new int[layout.columns()];
    place = new int[term.length];
    Arrays.fill(term, SparseChoice.SPARED);
    number(response.spared, SparseChoice.SPARED);
    for (int t = 0; t < response.terms.size(); t++) {
      number(response.terms.get(t).columns, t);
    }
    // A spared coefficient that a component lacks is a function of the others, which only the slice
    // move follows.
    boolean free =
        IntStream.range(0, layout.k())
            .allMatch(j -> Arrays.stream(response.spared).allMatch(layout.terms(j)::has));
    own =
        IntStream.concat(
                Arrays.stream(response.spared).filter(a -> free),
                response.terms.stream().flatMapToInt(one -> Arrays.stream(one.columns)))
            .filter(regression::has)
            .toArray();
  }

  private void number(int[] columns, int t) {
    for (int at = 0; at < columns.length; at++) {
      term[columns[at]] = t;
      place[columns[at]] = at;
    }
  }

  /** Forgets what it has tuned. */
  void restart() {
    usualLength = 1;
    tuned = 0;
  }

  void step(Stage stage, RandomStream random) {
    double[] coefficients = regression.coefficients();
    int[] in = new int[own.length];
    int count = 0;
    for (int a : own) {
      if (term[a] == SparseChoice.SPARED || coefficients[a] != 0) {
        int at = random.below(++count);
        in[count - 1] = in[at];
        in[at] = a;
      }
    }
    int together = regression.likelihood().together();
    int parts = (count + together - 1) / together;
    for (int part = 0; part < parts; part++) {
      int[] columns = Arrays.copyOfRange(in, part * count / parts, (part + 1) * count / parts);
      Arrays.sort(columns);
      step(columns, stage, random);
    }
  }

  private void step(int[] columns, Stage stage, RandomStream random) {
    boolean shortened = random.uniform() < SHORT_SHARE;
    double length = usualLength / (shortened ? Math.pow(SHORTENING, random.uniform()) : 1);
    double[] old = regression.get(columns);
    double before = logPrior(columns);
    NewtonProposal forward = proposal(columns, length);
    double[] values = forward.draw(random);
    double gain = regression.attempt(columns, values) + logPrior(columns) - before;
    boolean taken =
        (stage == Stage.CLIMB && gain > 0)
            || random.accepts(
                gain + proposal(columns, length).logDensity(old) - forward.logDensity(values));
    if (stage == Stage.TUNE && !shortened) {
      double change = ((taken ? 1 : 0) - TARGET_ACCEPTANCE) / Math.sqrt(4 + ++tuned);
      usualLength = Math.min(LONGEST, usualLength * Math.exp(change));
    }
    if (taken) {
      regression.keep();
    } else {
      regression.undo(columns, old);
    }
  }

  /** Up to what these columns' coefficients do not affect. */
  private double logPrior(int[] columns) {
    double total = 0;
    for (int j = regression.owners.first(); j < regression.owners.end(); j++) {
      total += usual.logDensity(spared(j));
    }
    for (int at = 0; at < columns.length; at++) {
      int t = term[columns[at]];
      boolean counted = t == SparseChoice.SPARED;
      for (int earlier = 0; earlier < at; earlier++) {
        counted |= term[columns[earlier]] == t;
      }
      if (!counted) {
        total -= response.terms.get(t).squares(regression.coefficients()) / (2 * prior.variance());
      }
    }
    return total;
  }

  private double[] spared(int j) {
    return Kernels.pick(regression.at.coefficients[j], response.spared);
  }

  private NewtonProposal proposal(int[] columns, double length) {
    Quadratic form = regression.expand(columns);
    for (int at = 0; at < columns.length; at++) {
      int t = term[columns[at]];
      if (t != SparseChoice.SPARED) {
        Term one = response.terms.get(t);
        addRow(one.precision, 1 / prior.variance(), regression.get(one.columns), columns, at, form);
        continue;
      }
      for (int j = regression.owners.first(); j < regression.owners.end(); j++) {
        double[] values = spared(j);
        addRow(usual.normal(), 1, values, columns, at, form);
        double multiplier = usual.multiplierGiven(values, shape -> shape);
        addRow(usual.student(), multiplier, values, columns, at, form);
      }
    }
    return new NewtonProposal(form, regression.get(columns), length);
  }

  /** Adds to row {@code at} the multiple of a prior's form that is over that column's term. */
  private void addRow(
      Quadratic ofTerm, double scale, double[] values, int[] columns, int at, Quadratic out) {
    int a = columns[at];
    out.linear[at] += scale * ofTerm.slope(place[a], values);
    for (int b = 0; b <= at; b++) {
      if (term[columns[b]] == term[a]) {
        out.curvature[at][b] += scale * ofTerm.entry(place[a], place[columns[b]]);
      }
    }
  }
}
