package org.mixanchor.diagnostics;

import java.util.Arrays;
import org.mixanchor.estimation.Problem;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.Team;

/**
 * The classical view of each unit, from one regression by maximum likelihood.
 *
 * @param residual for a normal family the unit's mean residual, and otherwise Pearson's
 * @param cook Cook's distance for deleting the unit; a one-step one outside the normal family
 */
public record ClassicalInfluence(double[] residual, double[] cook) {
  /** A direction that keeps less than this share of its information is undetermined. */
  private static final double RIDGE = 1e-10;

  /** Takes a unit's rows: their curvatures in the matrix, and their scores in the vector. */
  private interface Visitor {
    void visit(int unit, Quadratic rows, double score, double curvature);
  }

  public static ClassicalInfluence of(Problem problem, Team team) {
    Problem single = problem.withComponents(1).withFlatPrior();
    Parameters fit = single.fitSingle(team);
    Blocks blocks = Blocks.of(single.data(), single.shape().family());
    int columns = single.shape().columns();
    boolean normal = single.shape().family().isNormal();
    Quadratic all = new Quadratic(columns);
    double[] residual = new double[single.data().units()];
    visit(
        blocks,
        fit,
        team,
        (unit, rows, score, curvature) -> {
          for (int a = 0; a < columns; a++) {
            Kernels.addScaled(
                rows.curvature[a], single.data().copies(unit), all.curvature[a], a + 1);
          }
          residual[unit] =
              single.scaling().unit() * score / (normal ? curvature : Math.sqrt(curvature));
        });
    double[] cook = new double[residual.length];
    Cholesky rest = new Cholesky(columns);
    double[] ridge = new double[columns];
    Arrays.setAll(ridge, a -> RIDGE * all.curvature[a][a]);
    // A normal response is scaled to a residual variance of one, so no dispersion appears.
    visit(
        blocks,
        fit,
        team,
        (unit, rows, score, curvature) -> {
          for (int a = 0; a < columns; a++) {
            for (int b = 0; b <= a; b++) {
              rest.lower()[a][b] = all.curvature[a][b] - rows.curvature[a][b];
            }
            rest.lower()[a][a] += ridge[a];
          }
          rest.factor();
          solveWhereDetermined(rest, ridge, rows.linear);
          cook[unit] = all.squares(rows.linear) / columns;
        });
    return new ClassicalInfluence(residual, cook);
  }

  /**
   * x ← (A + R)⁻¹A(A + R)⁻¹x, given A + R factored. That is A⁻¹x, but zero in a direction that only
   * the deleted unit spoke of, such as a factor level with one row.
   */
  private static void solveWhereDetermined(Cholesky ridged, double[] ridge, double[] x) {
    ridged.solve(x);
    double[] excess = new double[x.length];
    Kernels.multiply(ridge, x, excess, x.length);
    ridged.solve(excess);
    Kernels.addScaled(excess, -1, x, x.length);
  }

  private static void visit(Blocks blocks, Parameters fit, Team team, Visitor visitor) {
    Densities densities = new Densities(fit.shape, blocks.capacity());
    double[] curvature = new double[blocks.capacity()];
    double[] working = new double[curvature.length];
    double[] unused = new double[curvature.length];
    double[] x = new double[fit.shape.columns()];
    Quadratic rows = new Quadratic(x.length);
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      double[] eta = densities.predict(block, fit, 0);
      fit.shape.family().expand(block, eta, curvature, working, unused);
      for (int u = 0; u < block.units; u++) {
        team.progress().check();
        rows.clear();
        double score = 0;
        double total = 0;
        for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
          int row = i;
          Arrays.setAll(x, c -> block.x[c][row]);
          double weight = block.rowWeight(i) * Math.max(curvature[i], 1e-100);
          double own = block.rowWeight(i) * (working[i] - curvature[i] * eta[i]);
          rows.addRow(x, own / weight, weight);
          score += own;
          total += weight;
        }
        visitor.visit(block.unit[u], rows, score, total);
      }
    }
  }
}
