package org.mixanchor.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/** The modes that a search found, each weighed by Laplace's method, the heaviest first. */
public final class Modes {
  /** A mode with less of the mass is left out, unless it is only the prior that is against it. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A log likelihood within this of the heaviest mode's is as good. */
  private static final double AS_LIKELY = 1;

  /** Laplace's masses are rough, so every mode is proposed at least about this often. */
  private static final double LEAST_WEIGHT = 0.03;

  /** A mode with this share gets a chain, so that R-hat will tell if no jump is ever taken. */
  private static final double OWN_CHAIN = 0.05;

  private final List<Laplace> modes = new ArrayList<>();
  private final double[] mass;

  public Modes(List<Optimum> optima, Problem problem, Blocks blocks, Team team) {
    MarginalPosterior posterior = new MarginalPosterior(problem, blocks, team);
    for (Optimum optimum : optima) {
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
