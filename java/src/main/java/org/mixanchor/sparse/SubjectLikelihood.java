package org.mixanchor.sparse;

import org.mixanchor.data.RowBlock;
import org.mixanchor.model.ResponseDensities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseParameters;

/**
 * For rows that random effects or a serial process join. Its derivatives are finite differences.
 */
final class SubjectLikelihood implements ClassLikelihood {
  /** On the standard scale: well above quadrature's noise, and within any posterior's spread. */
  private static final double NUDGE = 1e-2;

  /** No score is cheap, so every term is taken to be worth an occasional try. */
  private static final double HOPE = 3;

  private static final int TOGETHER = 2;

  private final Members members;
  private final int response;
  private final double[] byUnit;
  private double value;

  SubjectLikelihood(Members members, int response) {
    this.members = members;
    this.response = response;
    byUnit = new double[members.blocks.capacity()];
  }

  @Override
  public double evaluate(ResponseParameters at, Owners owners) {
    value = logLikelihood(at, owners);
    return value;
  }

  private double logLikelihood(ResponseParameters at, Owners owners) {
    ResponseDensities densities = members.densities.responses[response];
    double total = 0;
    for (int b = 0; b < members.blocks.size(); b++) {
      RowBlock rows = members.blocks.get(b).responses[response];
      for (int j = owners.first(); rows.units > 0 && j < owners.end(); j++) {
        densities.classes[j].logDensity(rows, at, j, densities.predict(rows, at, j), 0, byUnit);
        total += members.weigh(b, rows, j, byUnit);
      }
    }
    return total;
  }

  @Override
  public Quadratic expand(ResponseParameters at, Owners owners, int[] columns) {
    Quadratic form = new Quadratic(columns.length);
    double[] up = new double[columns.length];
    for (int a = 0; a < columns.length; a++) {
      up[a] = gain(at, owners, NUDGE, columns[a]);
      double down = gain(at, owners, -NUDGE, columns[a]);
      form.linear[a] = (up[a] - down) / (2 * NUDGE);
      form.curvature[a][a] = -(up[a] + down) / (NUDGE * NUDGE);
      for (int b = 0; b < a; b++) {
        double both = gain(at, owners, NUDGE, columns[a], columns[b]);
        form.curvature[a][b] = (up[a] + up[b] - both) / (NUDGE * NUDGE);
      }
    }
    return form;
  }

  private double gain(ResponseParameters at, Owners owners, double step, int... columns) {
    double[] before = Kernels.pick(owners.coefficients(at), columns);
    double[] nudged = before.clone();
    Kernels.shift(step, nudged, nudged.length);
    owners.set(at, columns, nudged);
    double there = logLikelihood(at, owners);
    owners.set(at, columns, before);
    return there - value;
  }

  @Override
  public double guessBayesFactor(Term term, double variance) {
    return HOPE;
  }

  @Override
  public int together() {
    return TOGETHER;
  }
}
