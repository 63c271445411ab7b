package org.mixanchor.relabel;

/** Each draw's allocation of units to components, which may be computed on request. */
public interface Allocations extends Sized {
  /** A new reader, for one worker's use. */
  Reader reader();

  /** Reads draws in any order, and the same draw the same way each time. */
  @FunctionalInterface
  interface Reader {
    /** Sets {@code out[i]} to unit i's component, from 0. */
    void read(int draw, int[] out);
  }
}
