package org.mixanchor.checks;

import java.util.Arrays;
import org.mixanchor.component.LaterPredictors;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.em.Problem;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Model;
import org.mixanchor.model.ResponseDensities;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * The classical view of each unit, from one regression by maximum likelihood.
 *
 * @param residuals by response: for a location-scale family the unit's mean residual, and otherwise
 *     Pearson's; NaN for a unit that lacks the response
 * @param cook Cook's distance for deleting the unit; a one-step one outside the normal family
 */
public record ClassicalInfluence(double[][] residuals, double[] cook) {
  /** A direction that keeps less than this share of its information is undetermined. */
  private static final double RIDGE = 1e-10;

  /** Takes a unit's rows: their curvatures in the matrix, their scores in the vector. */
  private interface Visitor {
    void visit(int unit, Quadratic rows, double residual);
  }

  public static ClassicalInfluence of(Problem problem, Team team) {
    Problem single = problem.withComponents(1).withFlatPrior();
    Parameters fit = single.fitSingle(team);
    Blocks blocks = single.blocks(Anchors.none());
    double[][] residuals = new double[fit.responses.length][];
    double[] cook = new double[single.data().units()];
    for (int r = 0; r < residuals.length; r++) {
      residuals[r] = addResponse(single, r, blocks, fit, team, cook);
    }
    int columns = single.layout().responses().stream().mapToInt(ResponseLayout::columns).sum();
    Arrays.setAll(cook, u -> cook[u] / columns);
    return new ClassicalInfluence(residuals, cook);
  }

  /** Adds each unit's squared shift of a response's coefficients, and returns its residual. */
  private static double[] addResponse(
      Problem single, int r, Blocks blocks, Parameters fit, Team team, double[] shifts) {
    ResponseLayout layout = single.layout().response(r);
    ResponseScaling scaling = single.scaling().response(r);
    int columns = layout.columns();
    double rows = scaling.predictors().totalWeight();
    // As in lm(), a precision is estimated with the coefficients' degrees of freedom taken off.
    double unbiased = layout.precisions() > 0 ? Math.max(1, rows - columns) / rows : 1;
    Quadratic all = new Quadratic(columns);
    double[] residual = new double[shifts.length];
    Arrays.fill(residual, Double.NaN);
    visit(
        single.model(),
        r,
        blocks,
        fit,
        team,
        (unit, own, value) -> {
          for (int a = 0; a < columns; a++) {
            Kernels.addScaled(
                own.curvature[a], single.data().copies(unit), all.curvature[a], a + 1);
          }
          residual[unit] = scaling.unit() * value;
        });
    Cholesky rest = new Cholesky(columns);
    double[] ridge = new double[columns];
    Arrays.setAll(ridge, a -> RIDGE * all.curvature[a][a]);

    visit(
        single.model(),
        r,
        blocks,
        fit,
        team,
        (unit, own, value) -> {
          for (int a = 0; a < columns; a++) {
            for (int b = 0; b <= a; b++) {
              rest.lower()[a][b] = all.curvature[a][b] - own.curvature[a][b];
            }
            rest.lower()[a][a] += ridge[a];
          }
          rest.factor();
          solveWhereDetermined(rest, ridge, own.linear);
          shifts[unit] += unbiased * all.squares(own.linear);
        });
    return residual;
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

  private static void visit(
      Model model, int r, Blocks blocks, Parameters all, Team team, Visitor visitor) {
    Family family = model.response(r).family();
    ResponseParameters fit = all.responses[r];
    double[] dispersions = fit.dispersions[0];
    Densities densities = new Densities(model, blocks.capacity());
    RowTerms terms = new RowTerms(family, blocks.capacity());
    Quadratic rows = new Quadratic(fit.layout.columns());
    for (int b = 0; b < blocks.size(); b++) {
      RowBlock block = blocks.get(b).responses[r];
      if (block.units == 0) {
        continue;
      }
      double[] ofBlock = densities.weigh(blocks.get(b), all).normalise(blocks.get(b).units)[0];
      double[] inRegression = block.fromBlock(ofBlock, new double[block.units]);
      double[] mean = densities.responses[r].fitted(block, fit, 0).clone();
      LaterPredictors.predict(block, fit.coefficients[0], terms);
      family.differentiate(block, mean, dispersions, terms);
      if (!family.isEquivariant()) {
        family.mean(mean, dispersions, block.rows, terms);
      }
      for (int u = 0; u < block.units; u++) {
        team.progress().check();
        rows.clear();
        double gap = 0;
        double variance = Double.MIN_NORMAL;
        for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
          addRow(block, i, terms, inRegression[u] * block.rowWeight(i), rows);
          gap += block.rowWeight(i) * (block.y[i] - block.trials(i) * mean[i]);
          variance += block.rowWeight(i) * block.trials(i) * family.variance(mean[i], dispersions);
        }
        if (block.effects.length > 0) {
          rows = ofSubject(densities.responses[r], block, fit, u, inRegression[u]);
        }
        double scale = family.isEquivariant() ? variance : Math.sqrt(Math.max(variance, 1e-100));
        visitor.visit(block.unit[u], rows, inRegression[u] * gap / scale);
      }
    }
  }

  private static void addRow(RowBlock block, int i, RowTerms terms, double weight, Quadratic out) {
    for (int a = 0; a < block.columns.length; a++) {
      int l = block.predictor[a];
      double weighted = weight * block.columns[a][i];
      out.linear[a] += weighted * terms.scores[l][i];
      for (int b = 0; b <= a; b++) {
        int m = block.predictor[b];
        double curvature = terms.curvatures[Math.max(l, m)][Math.min(l, m)][i];
        out.curvature[a][b] +=
            weighted * block.columns[b][i] * (l == m ? Math.max(curvature, 1e-100) : curvature);
      }
    }
  }

  /**
   * Under random effects a subject's rows are not independent, and their terms are the component's.
   */
  private static Quadratic ofSubject(
      ResponseDensities densities, RowBlock block, ResponseParameters fit, int u, double weight) {
    double[] alone = new double[block.units];
    alone[u] = weight;
    ComponentStatistics statistics = new ComponentStatistics(fit.layout);
    densities.classes[0].accumulate(block, fit, 0, densities.eta[0], alone, statistics);
    Quadratic rows = statistics.coefficients;
    Arrays.setAll(rows.linear, a -> rows.slope(a, fit.coefficients[0]));
    return rows;
  }
}
