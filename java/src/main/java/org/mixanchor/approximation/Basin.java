package org.mixanchor.approximation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/**
 * A mode, or several that are not separate, and its share of the draws.
 *
 * @param parameters the heaviest of them
 * @param share of the draws
 * @param logLikelihood at those parameters; 0 if there is no other mode to compare it with
 */
public record Basin(Parameters parameters, double share, double logLikelihood) {
  /** Modes are separate if each lies this many of the other's standard deviations from it. */
  private static final double SEPARATE = 6;

  /** The separate modes with their shares of these standard draws, the largest first. */
  public static List<Basin> of(Modes modes, Parameters[] draws) {
    int size = modes.size();
    if (size == 1) {
      return List.of(new Basin(modes.get(0).mode(), 1, 0));
    }
    int[] basin = new int[size];
    for (int m = 0; m < size; m++) {
      Laplace own = modes.get(m);
      basin[m] =
          IntStream.range(0, m)
              .filter(l -> !areSeparate(modes.get(l), own))
              .map(l -> basin[l])
              .findFirst()
              .orElse(m);
    }
    double[] share = new double[size];
    for (Parameters draw : draws) {
      share[basin[nearest(modes, draw)]] += 1.0 / draws.length;
    }
    return IntStream.range(0, size)
        .filter(m -> basin[m] == m)
        .mapToObj(m -> new Basin(modes.get(m).mode(), share[m], modes.get(m).logLikelihood()))
        .sorted(Comparator.comparingDouble(Basin::share).reversed())
        .toList();
  }

  private static boolean areSeparate(Laplace one, Laplace other) {
    return Math.min(squaredDistance(one, other.mode()), squaredDistance(other, one.mode()))
        >= SEPARATE * SEPARATE;
  }

  private static int nearest(Modes modes, Parameters draw) {
    int nearest = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < modes.size(); m++) {
      Laplace mode = modes.get(m);
      double density = Math.log(modes.mass(m)) + mode.shape().logDensity(distances(mode, draw));
      nearest = density > highest ? m : nearest;
      highest = Math.max(highest, density);
    }
    return nearest;
  }

  private static double squaredDistance(Laplace from, Parameters at) {
    double[] z = distances(from, at);
    return Kernels.dot(z, z, z.length);
  }

  /** In the mode's own metric, whatever the labels. */
  private static double[] distances(Laplace from, Parameters at) {
    return from.shape().standardise(Matching.aligned(from.mode(), at).toVector());
  }
}
