package org.mixanchor.sampling;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.ProductT;
import org.mixanchor.data.Blocks;
import org.mixanchor.numeric.RandomStream;

/**
 * A Metropolis move of all the parameters whose proposal is reversible for the approximation (after
 * Cotter and others, 2013). It draws the term that the point is in, and a term to go to. If they
 * differ it draws from the second; if not, it takes an autoregressive step under the term's normal
 * given its scales. It costs one pass, with no gradient.
 */
final class CrankNicolsonMove implements Move {
  /** Proposals lean to the far side of the centre, which offsets the repeats of a rejection. */
  private static final double CORRELATION = -0.2;

  /** From so many blocks on, the data outgrow the caches and a pass waits on memory. */
  private static final int MANY_BLOCKS = 200;

  /** A pass over such data evaluates one more proposal for each so many taken in a row. */
  private static final int STREAK = 4;

  private static final int MOST_AHEAD = 4;

  private final RandomStream random;
  private final int mostAhead;

  /** Proposals that each follow from the one before, should it be taken (Brockwell, 2006). */
  private final Deque<Point> ahead = new ArrayDeque<>();

  /** The version of the state from which the first of them was proposed. */
  private long proposedFrom = -1;

  private int streak;

  CrankNicolsonMove(Blocks blocks, RandomStream random) {
    this.random = random;
    mostAhead = blocks.size() >= MANY_BLOCKS ? MOST_AHEAD : 1;
  }

  @Override
  public void step(ChainState state) {
    Point here = state.point();
    if (proposedFrom != state.version()) {
      // Another move has come between, and may again: what is evaluated ahead would be wasted.
      ahead.clear();
      streak = 0;
    }
    if (ahead.isEmpty()) {
      proposeAhead(state, here);
    }
    Point next = ahead.remove();
    if (random.accepts(next.logWeight() - here.logWeight())) {
      state.moveTo(next);
      proposedFrom = state.version();
      streak = Math.min(streak + 1, STREAK * MOST_AHEAD);
    } else {
      ahead.clear();
      streak = 0;
    }
  }

  private void proposeAhead(ChainState state, Point here) {
    Approximation approximation = state.approximation();
    double[][] vectors = new double[Math.min(mostAhead, 1 + streak / STREAK)][];
    for (int a = 0; a < vectors.length; a++) {
      vectors[a] =
          propose(approximation, a == 0 ? here.approximate() : approximation.at(vectors[a - 1]));
    }
    Collections.addAll(ahead, state.evaluate(vectors));
  }

  private double[] propose(Approximation approximation, Approximation.Value here) {
    int from = random.category(here.shares());
    int to = random.category(approximation.weights());
    ProductT term = approximation.term(to);
    double[] z = here.z()[to].clone();
    double correlation = to == from ? CORRELATION : 0;
    double[] scales = term.drawScales(to == from ? z : new double[0], random);
    double spread = Math.sqrt(1 - correlation * correlation);
    for (int a = 0; a < z.length; a++) {
      z[a] = correlation * z[a] + spread * scales[a] * random.normal();
    }
    return term.restore(z);
  }
}
