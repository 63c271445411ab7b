package org.mixanchor.anchor;

import java.util.Arrays;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Anchors;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Data;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.numeric.Eigen;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;

/**
 * A thin factor F of the covariance FF′ of the units' log case-deletion weights, −log f(unit | θ),
 * over draws of one regression. The units × units matrix itself is never formed.
 */
final class LogWeights {
  /** Past this many columns, the products of pairs are too many. */
  private static final int MOST_EXACT_COLUMNS = 8;

  /** The units whose log weights give the leading directions, and the directions kept. */
  private static final int PILOT = 200;

  private static final int DIRECTIONS = 24;

  private LogWeights() {}

  /** Whether the factor is exact, and its cost does not grow with the number of draws. */
  static boolean isExact(Problem single) {
    return single.shape().family().isNormal() && single.shape().columns() <= MOST_EXACT_COLUMNS;
  }

  /** F, an array a column. */
  static double[][] factor(Problem single, Parameters[] draws, RandomStream random, Team team) {
    return isExact(single)
        ? exact(single.data(), draws, team)
        : leading(single, draws, random, team);
  }

  /** A normal log weight is linear in 1 and the products of pairs of (x, y). */
  private static double[][] exact(Data data, Parameters[] draws, Team team) {
    int columns = data.x().length;
    double[][] z = Arrays.copyOf(data.x(), columns + 1);
    z[columns] = data.y();
    int terms = 1 + z.length * (z.length + 1) / 2;
    double[][] multipliers = new double[terms][draws.length];
    for (int t = 0; t < draws.length; t++) {
      double[] v = Arrays.copyOf(draws[t].coefficients[0], z.length);
      v[columns] = -1;
      double precision = draws[t].precision[0];
      multipliers[0][t] = -Math.log(precision) / 2;
      for (int a = 0, term = 1; a < z.length; a++) {
        for (int b = 0; b <= a; b++) {
          multipliers[term++][t] = precision * v[a] * v[b] * (a == b ? 0.5 : 1);
        }
      }
    }
    double[][] products = new double[terms][data.units()];
    for (int u = 0; u < data.units(); u++) {
      team.progress().check();
      for (int position = 0; position < data.grouping().size(u); position++) {
        int i = data.grouping().row(u, position);
        double weight = data.weight(i) / data.copies(u);
        products[0][u] += weight;
        for (int a = 0, term = 1; a < z.length; a++) {
          for (int b = 0; b <= a; b++) {
            products[term++][u] += weight * z[a][i] * z[b][i];
          }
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
      Problem single, Parameters[] draws, RandomStream random, Team team) {
    Data data = single.data();
    int[] pilot = random.sample(data.units(), Math.min(data.units(), PILOT));
    Blocks some = Blocks.of(data, single.shape().family(), pilot, Anchors.none());
    Densities[] densities = Densities.array(single.shape(), some, team.size());
    double[][] series = new double[pilot.length][draws.length];
    for (int b = 0, first = 0; b < some.size(); first += some.get(b++).units) {
      for (int t = 0; t < draws.length; t++) {
        team.progress().check();
        densities[0].evaluate(some.get(b), draws[t]);
        for (int u = 0; u < some.get(b).units; u++) {
          series[first + u][t] = densities[0].logJoint[0][u];
        }
      }
    }
    centre(series);
    Eigen gram = Eigen.ofCrossProducts(series, DIRECTIONS);
    double[][] directions = gram.rotate(series, team);
    centre(directions);
    Blocks all = Blocks.of(data, single.shape().family());
    double[][] factor = new double[directions.length][data.units()];
    team.progress().begin("Weighing each case", all.size());
    team.run(
        all.size(),
        (b, worker) -> {
          Block block = all.get(b);
          double[][] sums = new double[directions.length][block.units];
          for (int t = 0; t < draws.length; t++) {
            team.progress().check();
            densities[worker].evaluate(block, draws[t]);
            for (int d = 0; d < sums.length; d++) {
              Kernels.addScaled(
                  densities[worker].logJoint[0], directions[d][t], sums[d], block.units);
            }
          }
          for (int d = 0; d < sums.length; d++) {
            double scale = 1 / Math.sqrt(gram.values()[d] * (draws.length - 1));
            Kernels.scale(sums[d], scale, sums[d], block.units);
            System.arraycopy(sums[d], 0, factor[d], block.unit[0], block.units);
          }
          team.progress().advance(1);
        });
    return factor;
  }

  private static void centre(double[][] series) {
    for (double[] values : series) {
      Kernels.shift(-Kernels.sum(values, values.length) / values.length, values, values.length);
    }
  }
}
