package org.mixanchor.sampling;

/** A Markov kernel that leaves the anchored posterior as it is. One instance serves one chain. */
interface Move {
  /** The moves from which warm-up makes a plan. */
  enum Kind {
    GIBBS("Gibbs sweep", true),
    OVERRELAXED("over-relaxed Gibbs sweep", true),
    CRANK_NICOLSON("Crank-Nicolson", false),
    JUMP("jump", false),
    HAMILTONIAN("Hamiltonian", true);

    final String label;

    /** Whether it follows the posterior itself, and so works where the approximation does not. */
    final boolean isLocal;

    Kind(String label, boolean isLocal) {
      this.isLocal = isLocal;
      this.label = label;
    }
  }

  /** Moves the state, and charges it for the work. */
  void step(ChainState state);
}
