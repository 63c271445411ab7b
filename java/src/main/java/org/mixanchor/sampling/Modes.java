package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/** The modes that a search found, as a mixture of their approximations, weighted by their mass. */
public final class Modes {
  /** A mode with less of the mass is left out, unless it is only the prior that is against it. */
  private static final double NEGLIGIBLE = 1e-3;

  private static final double AS_LIKELY = 1;

  /** Laplace's masses are rough, so every mode is proposed at least about this often. */
  private static final double LEAST_WEIGHT = 0.03;

  /** A mode with this share gets a chain, so that R-hat will tell if no jump is ever taken. */
  private static final double OWN_CHAIN = 0.05;

  /** With no approximation to weigh it by, a mode this close in height gets a chain. */
  private static final double CLOSE = 3;

  /** Modes are separate if each lies this many of the other's standard deviations from it. */
  private static final double SEPARATE = 6;

  /** A posterior whose mean lies further from its mode has a tail that proposals seldom reach. */
  private static final double SKEWED = 0.4;

  private final List<Laplace> approximations = new ArrayList<>();
  private final List<Parameters> unweighed = new ArrayList<>();
  private final double[] mass;
  private final double[] weight;

  /** The optima come best first. */
  public Modes(List<Optimum> optima, Problem problem, Blocks blocks, Run run, Team team) {
    boolean wanted = optima.size() > 1 || Schedule.triesMarginal(run.warmup());
    for (Optimum optimum : optima) {
      Optional<Laplace> laplace =
          wanted ? Laplace.at(optimum.parameters(), problem, blocks, team) : Optional.empty();
      laplace.ifPresent(approximations::add);
      if (laplace.isEmpty() && optimum.objective() >= optima.get(0).objective() - CLOSE) {
        unweighed.add(optimum.parameters());
      }
    }
    if (!unweighed.isEmpty()) {
      // Against a higher mode of unknown mass, the others can be judged by their height alone.
      for (Optimum optimum : optima) {
        if (optimum.objective() < optima.get(0).objective() - CLOSE) {
          approximations.removeIf(laplace -> laplace.mode().equals(optimum.parameters()));
        }
      }
    }
    approximations.sort(Comparator.comparingDouble(Laplace::logMass).reversed());
    double top = approximations.isEmpty() ? 0 : approximations.get(0).logMass();
    double likely =
        approximations.isEmpty() ? 0 : approximations.get(0).logLikelihood() - AS_LIKELY;
    approximations.removeIf(
        one -> one.logMass() < top + Math.log(NEGLIGIBLE) && one.logLikelihood() < likely);
    mass = shares(approximations.stream().mapToDouble(one -> Math.exp(one.logMass() - top)));
    weight = shares(Arrays.stream(mass).map(share -> Math.max(share, LEAST_WEIGHT)));
  }

  private static double[] shares(DoubleStream amounts) {
    double[] shares = amounts.toArray();
    Kernels.scale(shares, 1 / Kernels.sum(shares, shares.length), shares, shares.length);
    return shares;
  }

  /** The number that have an approximation. */
  int size() {
    return approximations.size();
  }

  Laplace get(int m) {
    return approximations.get(m);
  }

  /** Whether the heaviest is skewed. */
  boolean skewed() {
    return size() > 0 && !(get(0).skew() < SKEWED);
  }

  /** How often each is proposed. */
  double[] weights() {
    return weight;
  }

  /** The mode with the most mass. */
  private Parameters heaviest() {
    return unweighed.isEmpty() ? get(0).mode() : unweighed.get(0);
  }

  /** Where each chain starts: one in every mode that matters, and the rest in the heaviest. */
  Parameters start(int chain) {
    List<Parameters> starts = new ArrayList<>(unweighed);
    for (int m = 0; m < size(); m++) {
      if (m == 0 || mass[m] >= OWN_CHAIN) {
        starts.add(get(m).mode());
      }
    }
    return starts.get(chain < starts.size() ? chain : 0);
  }

  /**
   * A mode, or several that are not separate.
   *
   * @param parameters the heaviest of them
   * @param share of the draws
   * @param logLikelihood at those parameters; 0 if there is no other basin to compare it with
   */
  public record Basin(Parameters parameters, double share, double logLikelihood) {}

  /** The separate modes with their shares of these standard draws, the largest first. */
  public List<Basin> basins(Parameters[] draws) {
    if (size() < 2) {
      return List.of(new Basin(heaviest(), 1, 0));
    }
    int[] basin = new int[size()];
    for (int m = 0; m < size(); m++) {
      int own = m;
      basin[m] =
          IntStream.range(0, m)
              .filter(l -> Math.min(distance(l, own), distance(own, l)) < SEPARATE)
              .map(l -> basin[l])
              .findFirst()
              .orElse(m);
    }
    double[] share = new double[size()];
    for (Parameters draw : draws) {
      int nearest = 0;
      double highest = Double.NEGATIVE_INFINITY;
      for (int m = 0; m < size(); m++) {
        double density = Math.log(mass[m]) + get(m).logDensity(squaredDistance(m, draw));
        nearest = density > highest ? m : nearest;
        highest = Math.max(highest, density);
      }
      share[basin[nearest]] += 1.0 / draws.length;
    }
    return IntStream.range(0, size())
        .filter(m -> basin[m] == m)
        .mapToObj(m -> new Basin(get(m).mode(), share[m], get(m).logLikelihood()))
        .sorted(Comparator.comparingDouble(Basin::share).reversed())
        .toList();
  }

  private double distance(int from, int to) {
    return Math.sqrt(squaredDistance(from, get(to).mode()));
  }

  /** From mode m, in its own metric, whatever the labels. */
  private double squaredDistance(int m, Parameters at) {
    double[] z = get(m).standardise(Matching.aligned(get(m).mode(), at).toVector());
    return Kernels.dot(z, z, z.length);
  }

  /**
   * Returns the log density of the mixture of approximations, and fills in each mode's share of it.
   */
  double logDensity(double[] vector, double[] chances) {
    double top = Double.NEGATIVE_INFINITY;
    for (int m = 0; m < chances.length; m++) {
      double[] z = get(m).standardise(vector);
      chances[m] = get(m).logDensity(Kernels.dot(z, z, z.length));
      top = Math.max(top, chances[m]);
    }
    if (chances.length == 1) {
      chances[0] = 1;
      return top;
    }
    for (int m = 0; m < chances.length; m++) {
      chances[m] = weight[m] * Math.exp(chances[m] - top);
    }
    double total = Kernels.sum(chances, chances.length);
    Kernels.scale(chances, 1 / total, chances, chances.length);
    return top + Math.log(total);
  }
}
