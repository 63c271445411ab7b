package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * Random-walk Metropolis for dispersions that the data bound on one side only, such as the shape of
 * counts that are nearly Poisson, or a variance near zero. Their posterior has the prior's long
 * tail, which proposals scaled by the curvature at the mode are slow to cross.
 */
final class DispersionWalk {
  /** The conditional standard deviation at the mode, from which a dispersion takes the walk. */
  private static final double LOOSE = 0.4;

  private static final double STEP = 3;

  private record Place(int component, int dispersion) {}

  private final List<Place> places = new ArrayList<>();
  private final MarginalMove marginal;
  private final Parameters proposal;
  private final RandomStream random;

  DispersionWalk(Modes modes, Parameters start, MarginalMove marginal, RandomStream random) {
    this.marginal = marginal;
    this.random = random;
    proposal = start.copy();
    Layout layout = start.layout;
    for (int d = 0; modes.size() > 0 && d < layout.dispersions().size(); d++) {
      for (int j = 0; j < layout.distinct(d); j++) {
        int index = layout.dispersionIndex(j, d);
        double[] root = modes.get(0).precision().lower()[index];
        if (Kernels.dot(root, root, index + 1) * LOOSE * LOOSE < 1) {
          places.add(new Place(j, d));
        }
      }
    }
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
