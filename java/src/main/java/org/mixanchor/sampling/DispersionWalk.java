package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.numeric.RandomStream;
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

  private record Place(int component, int dispersion) {}

  private final List<Place> places = new ArrayList<>();
  private final MarginalMove marginal;
  private final Parameters proposal;
  private final RandomStream random;

  DispersionWalk(
      Modes modes,
      Marginal posterior,
      Parameters start,
      MarginalMove marginal,
      RandomStream random) {
    this.marginal = marginal;
    this.random = random;
    proposal = start.copy();
    Layout layout = start.layout;
    for (int d = 0; modes.size() > 0 && d < layout.dispersions().size(); d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        if (hasLongTail(posterior, modes.get(0).centre(), layout.dispersionIndex(j, d), layout)) {
          places.add(new Place(j, d));
        }
      }
    }
  }

  private static boolean hasLongTail(
      Marginal posterior, double[] centre, int index, Layout layout) {
    double floor = posterior.logDensity(centre, layout.identity()) - FALL;
    double[] far = centre.clone();
    far[index] = centre[index] - FAR;
    double below = posterior.logDensity(far, layout.identity());
    far[index] = centre[index] + FAR;
    return below > floor || posterior.logDensity(far, layout.identity()) > floor;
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
