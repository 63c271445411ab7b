package org.mixanchor.relabel;

import org.mixanchor.numeric.Exchangeability;

/** Something with a value for every draw and unit of a mixture. */
public interface Sized {
  int draws();

  int units();

  int components();

  /** Only like components are exchanged. */
  default Exchangeability exchangeability() {
    return Exchangeability.ofAll(components());
  }
}
