package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.component.SufficientStatistics;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.em.Mixture;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Eigen;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;

/**
 * A thin factor F of the covariance FF′ of the units' log case-deletion weights, −log f(unit | θ),
 * over draws of one regression. The units × units matrix itself is never formed.
 */
final class LogWeights {
  /** More sufficient statistics than those of 8 columns are too many. */
  private static final int MOST_EXACT = 46;

  /** The units whose log weights give the leading directions, and the directions kept. */
  static final int PILOT = 200;

  private static final int DIRECTIONS = 24;

  private LogWeights() {}

  /** Whether the factor is exact, and its cost does not grow with the number of draws. */
  static boolean isExact(Mixture single) {
    int statistics =
        single.layout().responses().stream()
            .mapToInt(one -> 1 + (one.columns() + 1) * (one.columns() + 2) / 2)
            .sum();
    return single.layout().classes() == 1
        && statistics <= MOST_EXACT
        && !single.model().sufficientStatistics().isEmpty();
  }

  /** F, an array a column. */
  static double[][] factor(Mixture single, Parameters[] draws, RandomStream random, Team team) {
    return isExact(single)
        ? exact(single.model().sufficientStatistics(), single.data(), draws, team)
        : leading(single, draws, random, team);
  }

  /** A log weight is linear in the unit's sufficient statistics. */
  private static double[][] exact(
      List<SufficientStatistics> statistics, Data data, Parameters[] draws, Team team) {
    double[][] products =
        IntStream.range(0, statistics.size())
            .mapToObj(r -> statistics.get(r).ofUnits(data.response(r), team.progress()))
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    int terms = products.length;
    double[][] multipliers = new double[terms][draws.length];
    for (int t = 0; t < draws.length; t++) {
      for (int r = 0, term = 0; r < statistics.size(); r++) {
        for (double natural : statistics.get(r).naturalParameters(draws[t].responses[r])) {
          multipliers[term++][t] = -natural;
        }
      }
    }
    centre(multipliers);
    Eigen covariance = Eigen.ofCrossProducts(multipliers, terms);
    double[][] factor = covariance.rotate(products, team);
    for (int d = 0; d < factor.length; d++) {
      double spread = Math.sqrt(covariance.values()[d] / (draws.length - 1));
      Kernels.scale(factor[d], spread, factor[d], data.units());
    }
    return factor;
  }

  /** Projects every unit's log weights on the directions in which a sample of them vary most. */
  private static double[][] leading(
      Mixture single, Parameters[] draws, RandomStream random, Team team) {
    Data data = single.data();
    int[] pilot = random.sample(data.units(), Math.min(data.units(), PILOT));
    Blocks some = single.model().blocks(data, pilot, Anchors.none());
    Densities[] densities = Densities.array(single.model(), some, team.size());
    double[][] series = new double[pilot.length][draws.length];
    for (int b = 0, first = 0; b < some.size(); first += some.get(b++).units) {
      for (int t = 0; t < draws.length; t++) {
        team.progress().check();
        double[] logDensity = logDensity(densities[0], some.get(b), draws[t]);
        for (int u = 0; u < some.get(b).units; u++) {
          series[first + u][t] = logDensity[u];
        }
      }
    }
    double[][] directions = directions(series, team);
    Blocks all = single.model().blocks(data);
    double[][] factor = new double[directions.length][data.units()];
    team.progress().begin("Weighing each case", all.size());
    team.run(
        all.size(),
        (b, worker) -> {
          Block block = all.get(b);
          double[][] projections = new double[directions.length][block.units];
          for (int t = 0; t < draws.length; t++) {
            team.progress().check();
            double[] logDensity = logDensity(densities[worker], block, draws[t]);
            for (int d = 0; d < projections.length; d++) {
              Kernels.addScaled(logDensity, directions[d][t], projections[d], block.units);
            }
          }
          for (int d = 0; d < projections.length; d++) {
            System.arraycopy(projections[d], 0, factor[d], block.unit[0], block.units);
          }
          team.progress().advance(1);
        });
    return factor;
  }

  /**
   * The directions among the draws in which some units' series vary most. A unit's products with
   * them are its row of F. The series are overwritten.
   */
  static double[][] directions(double[][] series, Team team) {
    int draws = series[0].length;
    centre(series);
    Eigen gram = Eigen.ofCrossProducts(series, DIRECTIONS);
    double[][] directions = gram.rotate(series, team);
    centre(directions);
    for (int d = 0; d < directions.length; d++) {
      Kernels.scale(
          directions[d], 1 / Math.sqrt(gram.values()[d] * (draws - 1)), directions[d], draws);
    }
    return directions;
  }

  /** Each unit's, with any class of zeros summed out. */
  private static double[] logDensity(Densities densities, Block block, Parameters at) {
    if (densities.logJoint.length == 1) {
      densities.evaluate(block, at);
    } else {
      densities.weigh(block, at).logTotals(densities.logJoint[0], block.units);
    }
    return densities.logJoint[0];
  }

  private static void centre(double[][] series) {
    for (double[] values : series) {
      Kernels.shift(-Kernels.sum(values, values.length) / values.length, values, values.length);
    }
  }
}
