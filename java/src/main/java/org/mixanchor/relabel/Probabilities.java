package org.mixanchor.relabel;

/** Each draw's membership probabilities, which may be computed on request and never held. */
public interface Probabilities extends Sized {
  /** A new reader, for one worker's use. */
  Reader reader();

  /** Reads draws in any order, and the same draw the same way each time. */
  @FunctionalInterface
  interface Reader {
    /** Sets {@code out[j][i]} to unit i's probability of component j. The caller may alter it. */
    void read(int draw, double[][] out);
  }
}
