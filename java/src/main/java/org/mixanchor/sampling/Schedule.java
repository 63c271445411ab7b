package org.mixanchor.sampling;

/**
 * How often a chain makes each move. The first half of warm-up ends with a trial of the marginal
 * move, and how often that was taken then fixes the mix for good.
 */
final class Schedule {
  /** A shorter trial says too little. */
  private static final int LEAST_TRIAL = 40;

  private static final int LONGEST_TRIAL = 120;

  /** The marginal move carries the chain, and an occasional sweep frees it from the tails. */
  private static final double EXCELLENT = 0.8;

  private static final int RARE_SWEEPS = 12;

  /** The posterior is less normal, so its tails need sweeps more often. */
  private static final double GOOD = 0.65;

  private static final int SOME_SWEEPS = 3;

  /** The marginal move earns its two passes beside every sweep. */
  private static final double FAIR = 0.3;

  private final int settled;
  private final int trial;
  private int taken;

  Schedule(int warmup, boolean hasMarginal) {
    settled = warmup / 2;
    trial = hasMarginal && triesMarginal(warmup) ? Math.min(settled, LONGEST_TRIAL) : 0;
  }

  /** Whether a warm-up this long would try the marginal move at all. */
  static boolean triesMarginal(int warmup) {
    return warmup >= 2 * LEAST_TRIAL;
  }

  boolean wantsMarginal(long iteration) {
    return iteration < settled ? iteration >= settled - trial : reaches(FAIR);
  }

  /** A sweep always follows it. */
  boolean wantsHamiltonian(long iteration) {
    return iteration >= settled && wantsSweep(iteration);
  }

  boolean wantsSweep(long iteration) {
    return iteration < settled
        || !reaches(GOOD)
        || iteration % (reaches(EXCELLENT) ? RARE_SWEEPS : SOME_SWEEPS) == 0;
  }

  void recordTaken(long iteration) {
    taken += iteration < settled ? 1 : 0;
  }

  private boolean reaches(double acceptance) {
    return trial > 0 && taken >= acceptance * trial;
  }
}
