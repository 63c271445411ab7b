package org.mixanchor.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Climbs;

/** The modes found so far, each weighed by Laplace's method, the heaviest first. */
public final class Modes {
  /** A mode with less of the mass is left out, unless it is only the prior that is against it. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A log likelihood within this of the heaviest mode's is as good. */
  private static final double AS_LIKELY = 1;

  /** Laplace's masses are rough, so every mode is proposed at least about this often. */
  private static final double LEAST_WEIGHT = 0.03;

  /** A mode with this share gets a chain, so that R-hat will tell if no jump is ever taken. */
  private static final double OWN_CHAIN = 0.05;

  /** Climbs from so many draws find most modes that hold a tenth of them. */
  private static final int CLIMBS = 24;

  /** A mode explains a draw whose squared distance is within so many of chi-squared's sds. */
  private static final double EXPLAINED = 4;

  final Climbs climbs;

  private final Problem problem;
  private final MarginalPosterior posterior;
  private final List<Optimum> optima = new ArrayList<>();
  private final List<Laplace> modes = new ArrayList<>();
  private double[] mass = {};

  public Modes(List<Optimum> optima, Problem problem, Blocks blocks, Team team) {
    this.problem = problem;
    climbs = new Climbs(problem, blocks, team);
    posterior = new MarginalPosterior(problem, blocks, team);
    add(optima);
  }

  /**
   * Adds the modes that EM reaches from draws which no known mode explains, and returns their
   * approximations.
   */
  public List<ProductT> extend(Draws draws) {
    int size = problem.layout().dimension();
    double reach = size + EXPLAINED * Math.sqrt(2.0 * size);
    List<Parameters> unexplained =
        Stream.of(problem.standardise(draws.spaced(CLIMBS)))
            .filter(draw -> modes.stream().allMatch(mode -> mode.squaredDistance(draw) > reach))
            .toList();
    List<Laplace> before = List.copyOf(modes);
    add(climbs.beyond(optima, unexplained));
    return modes.stream().filter(mode -> !before.contains(mode)).map(Laplace::shape).toList();
  }

  /** The optimum with the greatest density, which need not have the most mass. */
  public Parameters highest() {
    return Collections.max(optima, Comparator.comparingDouble(Optimum::objective)).parameters();
  }

  private void add(List<Optimum> found) {
    optima.addAll(found);
    for (Optimum optimum : found) {
      modes.add(Laplace.at(optimum.parameters(), problem, posterior));
    }
    modes.sort(Comparator.comparingDouble(Laplace::logMass).reversed());
    Laplace top = modes.get(0);
    modes.removeIf(
        one ->
            one.logMass() < top.logMass() + Math.log(NEGLIGIBLE)
                && one.logLikelihood() < top.logLikelihood() - AS_LIKELY);
    mass = modes.stream().mapToDouble(one -> Math.exp(one.logMass() - top.logMass())).toArray();
    Kernels.scale(mass, 1 / Kernels.sum(mass, mass.length), mass, mass.length);
  }

  int size() {
    return modes.size();
  }

  Laplace get(int m) {
    return modes.get(m);
  }

  double mass(int m) {
    return mass[m];
  }

  /** The mixture of their approximations. */
  public Approximation approximation() {
    return new Approximation(
        modes.stream().map(Laplace::shape).toList(),
        Arrays.stream(mass).map(share -> Math.max(share, LEAST_WEIGHT)).toArray());
  }

  /** Where each chain starts: one in every mode that matters, and the rest in the heaviest. */
  public Parameters start(int chain) {
    long starts = IntStream.range(0, size()).filter(m -> mass[m] >= OWN_CHAIN).count();
    return get(chain < starts ? chain : 0).mode();
  }
}
