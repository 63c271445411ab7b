package org.mixanchor.sampling;

/**
 * How often a chain makes each move. It starts at a mode, so warm-up opens with a trial of the
 * marginal move. If that is seldom taken, a trial of the Hamiltonian move follows. The two then fix
 * the mix for good.
 */
final class Schedule {

  /** A shorter trial says too little. */
  private static final int LEAST_TRIAL = 40;

  private static final int LONGEST_TRIAL = 100;

  /**
   * The marginal move's acceptances from which it earns its passes, and needs ever fewer sweeps.
   */
  private static final double WORTHWHILE = 0.3;

  private static final double FAIR = 0.65;
  private static final double GOOD = 0.8;
  private static final double NEARLY_EXACT = 0.95;

  /**
   * The steps of a trajectory that cost about as much as a sweep, and the most that are worth it.
   */
  private static final double FEW_STEPS = 2.5;

  private static final double MANY_STEPS = 8;

  private static final int REPEATS = 3;

  private final int trial;
  private final int warmup;
  private final int modes;
  private final int thin;
  private final boolean conjugate;
  private final boolean small;
  private final boolean skewed;
  private int taken;
  private long lastTaken;
  private double steps = Double.POSITIVE_INFINITY;

  /** Passes over small data cost little. */
  Schedule(Run run, Modes found, boolean conjugate, boolean small) {
    modes = found.size();
    skewed = found.skewed();
    this.conjugate = conjugate;
    this.small = small;
    thin = run.thin();
    warmup = run.warmup();
    trial = modes > 0 && triesMarginal(warmup) ? Math.min(warmup / 2, LONGEST_TRIAL) : 0;
  }

  /** Whether a warm-up this long would try the marginal move at all. */
  static boolean triesMarginal(int warmup) {
    return warmup >= 2 * LEAST_TRIAL;
  }

  /** Once nearly independent draws have been taken, more warm-up would change nothing. */
  boolean skips(long iteration) {
    return iteration >= trial && iteration < warmup && reaches(NEARLY_EXACT);
  }

  /** Two over-relaxed sweeps cancel, so an even thinning gets one plain sweep for each draw. */
  boolean overrelaxes(long iteration) {
    return thin % 2 == 1 || iteration % thin != 0;
  }

  /** How many marginal moves the iteration makes. */
  int marginalSteps(long iteration) {
    if (iteration >= warmup && repeatsMarginal()) {
      return REPEATS;
    }
    return wantsMarginal(iteration) ? 1 : 0;
  }

  /**
   * Where most are taken, a few marginal moves cost less than a trajectory, and go as far. Where
   * fewer are, they stick in the posterior's long tails.
   */
  private boolean repeatsMarginal() {
    return !conjugate && small && reaches(GOOD) && !reaches(NEARLY_EXACT);
  }

  /** Nothing else crosses between modes, so with several it is made however seldom it is taken. */
  private boolean wantsMarginal(long iteration) {
    return iteration < trial
        || (leansOnHamiltonian()
            ? modes > 1 && iteration % 2 == 0
            : modes > 1 || (reaches(WORTHWHILE) && !repeatsSweep()));
  }

  /** On small data a conjugate sweep gives more effective draws a pass than a trajectory does. */
  boolean wantsHamiltonian(long iteration) {
    if (trial == 0 || iteration < trial || (small && conjugate)) {
      return false;
    }
    if (repeatsMarginal()) {
      return iteration % 8 == 0;
    }
    if (reaches(conjugate ? FAIR : GOOD)) {
      return small && wantsSweep(iteration);
    }
    return small || iteration < 2L * trial || leansOnHamiltonian();
  }

  /** How many sweeps the iteration makes. */
  int sweeps(long iteration) {
    if (iteration >= trial && repeatsSweep()) {
      return iteration < warmup ? 1 : REPEATS;
    }
    return wantsSweep(iteration) ? 1 : 0;
  }

  /**
   * On small data a conjugate sweep costs no more than a marginal move, and does not stick in a
   * long tail. An odd number of them keeps the over-relaxation.
   */
  private boolean repeatsSweep() {
    return conjugate && small && trial > 0 && !reaches(GOOD);
  }

  /** Sweeps free a chain from the tails, which it needs less the more normal the posterior is. */
  private boolean wantsSweep(long iteration) {
    if (iteration < trial) {
      return lastTaken < iteration || iteration % 8 == 0;
    }
    return iteration % sweepPeriod() == 0;
  }

  private int sweepPeriod() {
    if (repeatsMarginal()) {
      return 24;
    }
    if (reaches(GOOD)) {
      return reaches(NEARLY_EXACT) ? 80 : 12;
    }
    if (leansOnHamiltonian()) {
      return steps < FEW_STEPS && reaches(0.5) ? 10 : 2;
    }
    return reaches(FAIR) ? 3 : 1;
  }

  void recordTaken(long iteration) {
    taken += iteration < trial ? 1 : 0;
    lastTaken = iteration;
  }

  /** Notes, during warm-up, how many steps a trajectory needs. */
  void recordSteps(long iteration, double needed) {
    steps = iteration >= 2L * trial - 1 && iteration < warmup ? needed : steps;
  }

  private boolean leansOnHamiltonian() {
    return !reaches(GOOD) && steps < (conjugate ? FEW_STEPS : MANY_STEPS);
  }

  /** A short trial misses the long tail of a skewed posterior, which so counts as fair at best. */
  private boolean reaches(double acceptance) {
    return trial > 0 && taken >= acceptance * trial && !(skewed && acceptance > FAIR);
  }
}
