package org.mixanchor.numeric;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Random variates from a seed, with numbered child streams that do not depend on its use. */
public final class RandomStream {
  private static final int SLICE_STEPS = 100;

  private final long seed;
  private final XoRoShiRo128PlusPlus bits;
  private final ZigguratSampler.NormalizedGaussian normals;

  public RandomStream(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    this.seed = mixer.nextLong();
    bits = new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    normals = ZigguratSampler.NormalizedGaussian.of(bits);
  }

  /** The same stream for the same index, however much of this one has been used. */
  public RandomStream child(long index) {
    return new RandomStream(seed + index);
  }

  public double uniform() {
    return bits.nextDouble();
  }

  /**
   * A step from zero that keeps this density, by slice sampling with stepping out (Neal, 2003). The
   * width must not depend on where zero is.
   */
  public double slice(DoubleUnaryOperator logDensity, double width) {
    double level = logDensity.applyAsDouble(0) + Math.log(1 - uniform());
    double left = -width * uniform();
    double right = left + width;
    int leftward = below(SLICE_STEPS);
    for (int step = 0; step < leftward && logDensity.applyAsDouble(left) > level; step++) {
      left -= width;
    }
    for (int step = leftward + 1;
        step < SLICE_STEPS && logDensity.applyAsDouble(right) > level;
        step++) {
      right += width;
    }
    while (right - left > 1e-12 * width) {
      double point = left + uniform() * (right - left);
      if (logDensity.applyAsDouble(point) >= level) {
        return point;
      }
      left = point < 0 ? point : left;
      right = point < 0 ? right : point;
    }
    return 0;
  }

  public int below(int bound) {
    return bits.nextInt(bound);
  }

  public double normal() {
    return normals.sample();
  }

  /** A category j with probability {@code probabilities[j][i]}. */
  public int category(double[][] probabilities, int i) {
    double left = uniform();
    int j = 0;
    while (j < probabilities.length - 1 && left >= probabilities[j][i]) {
      left -= probabilities[j++][i];
    }
    return j;
  }

  /** A category with these probabilities. A lone one takes no random number. */
  public int category(double[] probabilities) {
    double left = probabilities.length == 1 ? 0 : uniform();
    int j = 0;
    while (j < probabilities.length - 1 && left >= probabilities[j]) {
      left -= probabilities[j++];
    }
    return j;
  }

  /** A Metropolis decision. A ratio that is not a number is refused. */
  public boolean accepts(double logRatio) {
    double u = uniform();
    return u < 1 + logRatio || u < Math.exp(logRatio);
  }

  /** A Gamma(shape, 1) variate. */
  public double gamma(double shape) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(bits, shape, 1).sample();
  }

  /** The log of a Gamma(shape, 1) variate, which is finite however small the shape is. */
  public double logGamma(double shape) {
    if (shape <= 1) {
      return logGamma(shape + 1) + Math.log(1 - uniform()) / shape;
    }
    return Math.log(gamma(shape));
  }

  /**
   * Moves the log of a Gamma(shape, 1) variate to another, with about the given correlation. The
   * cube root of a gamma variate is nearly normal; a Metropolis test makes up the difference.
   */
  public double logGammaFrom(double logCurrent, double shape, double correlation) {
    if (shape < 2 || correlation == 0) {
      return logGamma(shape);
    }
    double d = shape - 1.0 / 3;
    double logD = Math.log(d);
    double spread = 3 * Math.sqrt(d);
    double logRoot = (logCurrent - logD) / 3;
    double root = Math.exp(logRoot);
    double z = (root - 1) * spread;
    double nextZ = correlation * z + Math.sqrt(1 - correlation * correlation) * normal();
    double nextRoot = 1 + nextZ / spread;
    if (nextRoot <= 0) {
      return logCurrent;
    }
    double nextLogRoot = Math.log(nextRoot);
    double cubes = nextRoot * nextRoot * nextRoot - root * root * root;
    double logRatio = (nextZ * nextZ - z * z) / 2 + d * (3 * (nextLogRoot - logRoot) - cubes);
    return accepts(logRatio) ? logD + 3 * nextLogRoot : logCurrent;
  }

  /** A binomial variate in log(trials) steps: the median of the uniforms halves the problem. */
  public double binomial(double trials, double probability) {
    double successes = 0;
    double left = trials;
    double chance = probability;
    while (left > 24 && chance > 0 && chance < 1) {
      double rank = Math.floor(left / 2) + 1;
      double median = 1 / (1 + Math.exp(logGamma(left + 1 - rank) - logGamma(rank)));
      if (median < chance) {
        successes += rank;
        left -= rank;
        chance = (chance - median) / (1 - median);
      } else {
        left = rank - 1;
        chance /= median;
      }
    }
    if (!(chance > 0 && chance < 1)) {
      return chance >= 1 ? successes + left : successes;
    }
    for (int trial = 0; trial < left; trial++) {
      successes += uniform() < chance ? 1 : 0;
    }
    return successes;
  }

  /** A Poisson variate; past the range of an int, its normal limit. */
  public double poisson(double mean) {
    if (mean > 1e9) {
      return Math.rint(mean + Math.sqrt(mean) * normal());
    }
    return mean > 0 ? PoissonSampler.of(bits, mean).sample() : 0;
  }

  /** So many distinct numbers below a bound, in random order and in time that ignores the bound. */
  public int[] sample(int bound, int count) {
    Map<Integer, Integer> swapped = new HashMap<>();
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      int at = i + below(bound - i);
      chosen[i] = swapped.getOrDefault(at, at);
      swapped.put(at, swapped.getOrDefault(i, i));
    }
    return chosen;
  }
}
