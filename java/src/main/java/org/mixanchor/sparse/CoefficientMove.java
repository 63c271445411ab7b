package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.CoefficientPrior;
import org.mixanchor.parameter.ResponseLayout;

/** Metropolis steps for the coefficients that are not zero, a few at a time, chosen at random. */
final class CoefficientMove {
  /** The length of most steps; see {@link NewtonProposal}. It undoes the allocation's drag. */
  private static final double OVERRELAXED = 1.5;

  /** This share of steps are up to so many times shorter, to leave a place that is far from normal. */
  private static final double SHORT_SHARE = 0.25;

  private static final double SHORTENING = 50;

  private final Regression regression;
  private final SparseResponse response;
  private final SpikeAndSlab prior;
  private final CoefficientPrior usual;

  /** Each column's term, or {@link SparseChoice#SPARED}, and its place among that term's columns. */
  private final int[] term;

  private final int[] place;
  private final int[] own;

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

  /** While {@code climbing} it takes any step that rises, and so does not keep the posterior. */
  void step(boolean climbing, RandomStream random) {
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
      step(columns, climbing, random);
    }
  }

  private void step(int[] columns, boolean climbing, RandomStream random) {
    double usualLength = climbing ? 1 : OVERRELAXED;
    double length =
        random.uniform() < SHORT_SHARE ? Math.pow(SHORTENING, -random.uniform()) : usualLength;
    double[] old = regression.get(columns);
    double before = logPrior(columns);
    NewtonProposal forward = proposal(columns, length);
    double[] values = forward.draw(random);
    double gain = regression.attempt(columns, values) + logPrior(columns) - before;
    if ((climbing && gain > 0)
        || random.accepts(
            gain + proposal(columns, length).logDensity(old) - forward.logDensity(values))) {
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
