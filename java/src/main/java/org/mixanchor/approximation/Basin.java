package org.mixanchor.approximation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.em.Optimum;
import org.mixanchor.parameter.Parameters;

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

  /** EM climbs from at most so many of the draws that lie nearer another mode than the main one. */
  private static final int CLIMBS = 48;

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
    double[] share = shares(modes, basin, draws);
    return IntStream.range(0, size)
        .filter(m -> basin[m] == m)
        .mapToObj(m -> new Basin(modes.get(m).mode(), share[m], modes.get(m).logLikelihood()))
        .sorted(Comparator.comparingDouble(Basin::share).reversed())
        .toList();
  }

  /**
   * A draw nearest the heaviest mode counts for it. The others count for where EM takes them, since
   * a long tail of that mode may pass by a slight optimum, which one search finds and another not.
   */
  private static double[] shares(Modes modes, int[] basin, Parameters[] draws) {
    List<Parameters> away = Stream.of(draws).filter(at -> basin[nearest(modes, at)] > 0).toList();
    int count = Math.min(CLIMBS, away.size());
    List<Parameters> spaced =
        IntStream.range(0, count).mapToObj(i -> away.get(i * away.size() / count)).toList();
    double[] share = new double[basin.length];
    double rest = (double) away.size() / draws.length;
    share[0] = 1 - rest;
    for (Optimum top : modes.climbs.from(spaced)) {
      share[basin[nearest(modes, top.parameters())]] += rest / count;
    }
    return share;
  }

  private static boolean areSeparate(Laplace one, Laplace other) {
    return Math.min(one.squaredDistance(other.mode()), other.squaredDistance(one.mode()))
        >= SEPARATE * SEPARATE;
  }

  private static int nearest(Modes modes, Parameters draw) {
    int nearest = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < modes.size(); m++) {
      Laplace mode = modes.get(m);
      double density = Math.log(modes.mass(m)) + mode.shape().logDensity(mode.distances(draw));
      nearest = density > highest ? m : nearest;
      highest = Math.max(highest, density);
    }
    return nearest;
  }
}
