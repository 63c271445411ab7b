package org.mixanchor.relabel;

/** Something with a value for every draw and unit of a mixture. */
public interface Sized {
  int draws();

  int units();

  int components();
}
