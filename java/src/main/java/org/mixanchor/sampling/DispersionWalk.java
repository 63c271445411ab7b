package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * Random-walk Metropolis for dispersions that the data bound on one side only, such as the shape of
 * counts that are nearly Poisson, a variance near zero or a correlation near one. Their posterior
 * has the prior's long tail, which proposals scaled by the curvature at the mode are slow to cross.
 */
final class DispersionWalk {
  private static final double STEP = 2;

  /** A tail is long if the log density, this far along it from the centre, has fallen so little. */
  private static final double FAR = 3;

  private static final double FALL = 30;

  record Place(int component, int dispersion) {}

  private final List<Place> places;
  private final MarginalMove marginal;
  private final Parameters proposal;
  private final RandomStream random;

  DispersionWalk(List<Place> places, Parameters start, MarginalMove marginal, RandomStream random) {
    this.places = places;
    this.marginal = marginal;
    this.random = random;
    proposal = start.copy();
  }

  /** The dispersions that take the walk. A conjugate draw crosses any tail, so it needs none. */
  static List<Place> longTailed(Problem problem, Blocks blocks, Modes modes, Team team) {
    if (modes.size() == 0 || problem.model().isConjugate()) {
      return List.of();
    }
    Layout layout = problem.layout();
    Marginal posterior = new Marginal(problem, blocks, team);
    double[] centre = modes.get(0).centre();
    double floor = posterior.logDensity(centre, layout.identity()) - FALL;
    List<Place> places = new ArrayList<>();
    for (int d = 0; d < layout.dispersions().size(); d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        double[] below = centre.clone();
        double[] above = centre.clone();
        below[layout.dispersionIndex(j, d)] -= FAR;
        above[layout.dispersionIndex(j, d)] += FAR;
        if (posterior.logDensity(below, layout.identity()) > floor
            || posterior.logDensity(above, layout.identity()) > floor) {
          places.add(new Place(j, d));
        }
      }
    }
    return places;
  }

  /** Moves one of those dispersions in place, and says whether it did. */
  boolean step(Parameters at, int[] labelling) {
    if (places.isEmpty()) {
      return false;
    }
    Place place = places.get(random.below(places.size()));
    double value = at.dispersions[place.component()][place.dispersion()] + STEP * random.normal();
    if (at.layout.dispersions().get(place.dispersion()).bounded(value) != value) {
      return false;
    }
    proposal.set(at);
    proposal.setDispersion(place.component(), place.dispersion(), value);
    return marginal.stepTo(proposal, at, labelling);
  }
}
