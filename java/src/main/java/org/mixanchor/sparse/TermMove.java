package org.mixanchor.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.sparse.SparseChain.Stage;

/**
 * Reversible jumps that add a term, drop one, or exchange one for a correlated one. Each term that
 * is in is offered a way out. One that is out is tried with about its posterior odds, which its
 * score gives without a pass of the likelihood.
 */
final class TermMove {
  /** The least chance of a try, in case the score understates a term. */
  private static final double LEAST_CHANCE = 0.01;

  /** A term that tuning has found in so many times running is visited only this often. */
  private static final int SETTLED = 60;

  private static final double SELDOM = 0.1;

  private final Regression regression;
  private final List<Term> terms;
  private final Neighbours neighbours;
  private final SpikeAndSlab prior;
  private final int[] own;
  private final int[] timesIn;

  TermMove(Regression regression, SparseResponse response, SpikeAndSlab prior) {
    this.regression = regression;
    this.prior = prior;
    terms = response.terms;
    neighbours = response.neighbours;
    timesIn = new int[terms.size()];
    own =
        IntStream.range(0, terms.size())
            .filter(t -> regression.has(terms.get(t).columns[0]))
            .toArray();
  }

  /** Forgets what it has tuned. */
  void restart() {
    Arrays.fill(timesIn, 0);
  }

  void step(Stage stage, RandomStream random) {
    // From a random place, so that no term gains by its position while a search is young.
    int first = own.length == 0 ? 0 : random.below(own.length);
    for (int at = 0; at < own.length; at++) {
      int t = own[(first + at) % own.length];
      if (stage == Stage.TUNE) {
        timesIn[t] = isIn(t) ? timesIn[t] + 1 : 0;
      }
      if (isSkipped(t, random)) {
        continue;
      }
      if (isIn(t)) {
        drop(t, random);
      } else {
        add(t, random);
      }
      int u = neighbours.draw(t, random);
      if (isIn(t) != isIn(u) && regression.has(terms.get(u).columns[0]) && !isSkipped(u, random)) {
        exchange(isIn(t) ? t : u, isIn(t) ? u : t, random);
      }
    }
  }

  private boolean isSkipped(int t, RandomStream random) {
    return timesIn[t] >= SETTLED && random.uniform() >= SELDOM;
  }

  private boolean isIn(int t) {
    return terms.get(t).isIn(regression.coefficients());
  }

  private double odds(int t) {
    return prior.odds(t, regression.owners.first(), regression.at);
  }

  /** That term t, which is out, is tried. */
  private double chance(int t) {
    double guess = regression.likelihood().guessBayesFactor(terms.get(t), prior.variance());
    return Math.min(1, LEAST_CHANCE + odds(t) * guess);
  }

  /** For term t, which is out. */
  private NewtonProposal proposal(int t) {
    Term term = terms.get(t);
    Quadratic form = regression.expand(term.columns);
    for (int a = 0; a < term.columns.length; a++) {
      Kernels.addScaled(
          term.precision.curvature[a], 1 / prior.variance(), form.curvature[a], a + 1);
    }
    return new NewtonProposal(form, new double[term.columns.length], 1);
  }

  /** The log of the prior of term t's being in with these values, over their proposal. */
  private double logWeight(int t, double[] values, NewtonProposal proposal) {
    return Math.log(odds(t))
        + terms.get(t).logDensity(values, prior.variance())
        - proposal.logDensity(values);
  }

  private void add(int t, RandomStream random) {
    double chance = chance(t);
    if (!(random.uniform() < chance)) {
      return;
    }
    int[] columns = terms.get(t).columns;
    NewtonProposal proposal = proposal(t);
    double[] values = proposal.draw(random);
    double gain = regression.attempt(columns, values);
    if (random.accepts(gain + logWeight(t, values, proposal) - Math.log(chance))) {
      regression.keep();
    } else {
      regression.undo(columns, new double[columns.length]);
    }
  }

  private void drop(int t, RandomStream random) {
    int[] columns = terms.get(t).columns;
    double[] values = regression.get(columns);
    double gain = regression.attempt(columns, new double[columns.length]);
    if (random.accepts(gain - logWeight(t, values, proposal(t)) + Math.log(chance(t)))) {
      regression.keep();
    } else {
      regression.undo(columns, values);
    }
  }

  private void exchange(int leaving, int joining, RandomStream random) {
    int[] left = terms.get(leaving).columns;
    int[] joined = terms.get(joining).columns;
    double[] old = regression.get(left);
    regression.attempt(left, new double[left.length]);
    NewtonProposal proposal = proposal(joining);
    double[] values = proposal.draw(random);
    double balance =
        logWeight(joining, values, proposal) - logWeight(leaving, old, proposal(leaving));
    if (random.accepts(regression.attempt(joined, values) + balance)) {
      regression.keep();
    } else {
      regression.undo(joined, new double[joined.length]);
      regression.undo(left, old);
    }
  }
}
