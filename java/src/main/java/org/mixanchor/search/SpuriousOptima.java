package org.mixanchor.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Mixing;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Tells the maxima of a likelihood that rest on a few rows lining up by chance.
 *
 * <p>BIC charges each parameter half of log n, whatever its precision. Laplace's approximation
 * charges a component whose errors are r times smaller a further log r for each coefficient. A
 * small, precise component is spurious if it does not gain that much.
 */
public final class SpuriousOptima {
  /** With so many rows for each parameter, chance alignments gain too little to matter. */
  private static final int ROWS_A_PARAMETER = 5;

  /** Log ratios of variances: suspect; too much for a handful of rows; only for tied responses. */
  private static final double SUSPECT = Math.log(9);

  private static final double SHARP = Math.log(1e2);
  private static final double COLLAPSED = Math.log(1e7);

  private final Problem problem;
  private final Blocks blocks;

  /** The blocks hold every unit, none anchored. */
  public SpuriousOptima(Problem problem, Blocks blocks) {
    this.problem = problem;
    this.blocks = blocks;
  }

  /** Whether a component with its own variance has shrunk onto a few rows. */
  boolean hasSpike(Parameters at) {
    return Arrays.stream(at.responses).anyMatch(own -> hasSpike(at, own));
  }

  private boolean hasSpike(Parameters at, ResponseParameters own) {
    ResponseLayout layout = own.layout;
    double rows = rows(layout);
    double widest =
        IntStream.range(0, layout.k()).mapToDouble(j -> logPrecision(own, j)).min().orElse(0);
    for (int j = 0; j < Math.min(at.layout.k(), layout.precisions()); j++) {
      double ratio = logPrecision(own, j) - widest;
      if (ratio <= SUSPECT) {
        continue;
      }
      double size = rows * weight(at, j);
      if (ratio > (size < layout.p() + 4 ? SHARP : COLLAPSED)) {
        return true;
      }
      if (at.layout.k() > 1 && size < ROWS_A_PARAMETER * (layout.p() + 2)) {
        int dropped = j;
        Parameters rest =
            at.renumbered(IntStream.range(0, at.layout.k()).filter(l -> l != dropped).toArray());
        double gain = logLikelihood(at) - logLikelihood(rest);
        if (gain < penalty(at.layout, rest.layout, rows) + layout.p() * ratio / 2) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the rows are so few that all the components together can thread them by chance. */
  public boolean threadsTheRows(Parameters at, Team team) {
    Layout layout = at.layout;
    List<ResponseLayout> few =
        layout.responses().stream()
            .filter(
                own -> own.precisions() > 0 && rows(own) < ROWS_A_PARAMETER * own.coefficients())
            .toList();
    if (layout.k() == 1 || few.isEmpty()) {
      return false;
    }
    Parameters one = problem.withComponents(1).withFlatPrior().fitSingle(team);
    double charge = penalty(layout, one.layout, rows(few.get(0)));
    for (ResponseLayout own : few) {
      double pooled = logPrecision(one.responses[own.index()], 0);
      double coefficients = own.p() + (double) own.shared() / own.k();
      for (int j = 0; j < layout.k(); j++) {
        charge +=
            coefficients * Math.max(0, logPrecision(at.responses[own.index()], j) - pooled) / 2;
      }
    }
    double gain = logLikelihood(at) - logLikelihood(one);
    // A gain that not even AIC would take misleads no one.
    return gain > layout.dimension() - one.layout.dimension() && gain < charge;
  }

  private double logPrecision(ResponseParameters own, int j) {
    return problem.model().response(own.layout.index()).component().logPrecision(own, j);
  }

  private double rows(ResponseLayout response) {
    return problem.scaling().response(response.index()).predictors().totalWeight();
  }

  private static double penalty(Layout larger, Layout smaller, double rows) {
    return (larger.dimension() - smaller.dimension()) * Math.log(rows) / 2;
  }

  private double logLikelihood(Parameters at) {
    Densities densities =
        new Densities(problem.model().withComponents(at.layout.k()), blocks.capacity());
    double total = 0;
    for (int b = 0; b < blocks.size(); b++) {
      total += densities.logLikelihood(blocks.get(b), at);
    }
    return total;
  }

  /** Component j's mean weight, over a few blocks spread through the data. */
  private double weight(Parameters at, int j) {
    Mixing mixing = problem.model().newMixing(blocks.capacity());
    double[][] weights = new double[at.layout.classes()][blocks.capacity()];
    double own = 0;
    double all = 0;
    for (int b = 0; b < blocks.size(); b += 1 + blocks.size() / 8) {
      Block block = blocks.get(b);
      mixing.weights(block, at, weights);
      own += block.total(weights[j]);
      all += Arrays.stream(weights).mapToDouble(block::total).sum();
    }
    return own / all;
  }
}
