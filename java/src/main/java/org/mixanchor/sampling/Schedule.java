package org.mixanchor.sampling;

/**
 * How often a chain makes each move. It starts at a mode, so warm-up opens with a trial of the
 * marginal move, and how often that was taken then fixes the mix for good.
 */
final class Schedule {
  /** A shorter trial says too little. */
  private static final int LEAST_TRIAL = 40;

  private static final int LONGEST_TRIAL = 100;

  /** From this acceptance up, the marginal move earns its two passes beside every sweep. */
  private static final double WORTHWHILE = 0.3;

  private final int trial;
  private final int modes;
  private final int thin;
  private int taken;

  /** {@code modes} counts those that the marginal move can propose. */
  Schedule(Run run, int modes) {
    this.modes = modes;
    thin = run.thin();
    trial =
        modes > 0 && triesMarginal(run.warmup()) ? Math.min(run.warmup() / 2, LONGEST_TRIAL) : 0;
  }

  /** Whether a warm-up this long would try the marginal move at all. */
  static boolean triesMarginal(int warmup) {
    return warmup >= 2 * LEAST_TRIAL;
  }

  /** Two over-relaxed sweeps cancel, so an even thinning gets one plain sweep for each draw. */
  boolean overrelaxes(long iteration) {
    return thin % 2 == 1 || iteration % thin != 0;
  }

  /** Nothing else crosses between modes, so with several it is made however seldom it is taken. */
  boolean wantsMarginal(long iteration) {
    return modes > 1 || iteration < trial || reaches(WORTHWHILE);
  }

  /** A sweep always follows it. */
  boolean wantsHamiltonian(long iteration) {
    return iteration >= trial && wantsSweep(iteration);
  }

  /** Sweeps free a chain from the tails, which it needs less the more normal the posterior is. */
  boolean wantsSweep(long iteration) {
    int period = reaches(0.95) ? 40 : reaches(0.8) ? 12 : reaches(0.65) ? 3 : 1;
    return iteration < trial || iteration % period == 0;
  }

  void recordTaken(long iteration) {
    taken += iteration < trial ? 1 : 0;
  }

  private boolean reaches(double acceptance) {
    return trial > 0 && taken >= acceptance * trial;
  }
}
