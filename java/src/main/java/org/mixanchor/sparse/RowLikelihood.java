package org.mixanchor.sparse;

import java.util.Arrays;
import org.mixanchor.component.LaterPredictors;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseParameters;

/** For independent rows, whose scores give any column's for one sum of products. */
final class RowLikelihood implements ClassLikelihood {
  private static final int TOGETHER = 10;

  private final Members members;
  private final int response;
  private final Family family;
  private final RowBlock[] blocks;
  private final RowTerms terms;
  private final double[] scratch;

  /** By block and linear predictor, and for the curvatures a lower triangle of those. */
  private final double[][][] scores;

  private final double[][][][] curvatures;

  /** Each linear predictor's curvature over all rows: about that of any standard column. */
  private final double[] information;

  RowLikelihood(Members members, int response, Family family) {
    this.members = members;
    this.response = response;
    this.family = family;
    blocks = new RowBlock[members.blocks.size()];
    Arrays.setAll(blocks, b -> members.blocks.get(b).responses[response]);
    terms = new RowTerms(family, members.blocks.capacity());
    scratch = new double[members.blocks.capacity()];
    information = new double[family.predictors()];
    scores = new double[blocks.length][][];
    curvatures = new double[blocks.length][information.length][][];
    for (int b = 0; b < blocks.length; b++) {
      int n = blocks[b].rows;
      scores[b] = new double[information.length][n];
      Arrays.setAll(curvatures[b], l -> new double[l + 1][n]);
    }
  }

  @Override
  public double evaluate(ResponseParameters at, Owners owners) {
    double total = 0;
    Arrays.fill(information, 0);
    for (int b = 0; b < blocks.length; b++) {
      RowBlock rows = blocks[b];
      for (int j = owners.first(); rows.units > 0 && j < owners.end(); j++) {
        double[] eta = members.densities.responses[response].fitted(rows, at, j);
        LaterPredictors.predict(rows, at.coefficients[j], terms);
        family.differentiate(rows, eta, at.dispersions[j], terms);
        rows.sumBySubject(terms.logDensity, 0, scratch);
        total += members.weigh(b, rows, j, scratch);
        double[] weights = rows.weightsOfRows(members.weights, scratch);
        for (int l = 0; l < information.length; l++) {
          weigh(weights, terms.scores[l], j == owners.first(), scores[b][l]);
        }
        weights = rows.weightsOfRows(members.informative, scratch);
        for (int l = 0; l < information.length; l++) {
          for (int m = 0; m <= l; m++) {
            weigh(weights, terms.curvatures[l][m], j == owners.first(), curvatures[b][l][m]);
          }
        }
      }
      for (int l = 0; l < information.length; l++) {
        information[l] += Kernels.sum(curvatures[b][l][l], rows.rows);
      }
    }
    return total;
  }

  private static void weigh(double[] weights, double[] values, boolean afresh, double[] out) {
    if (afresh) {
      Kernels.multiply(weights, values, out, out.length);
    } else {
      Kernels.addProduct(weights, values, 1, out, out.length);
    }
  }

  private double score(int a) {
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      RowBlock rows = blocks[b];
      total += Kernels.dot(scores[b][rows.predictor[a]], rows.columns[a], rows.rows);
    }
    return total;
  }

  @Override
  public Quadratic expand(ResponseParameters at, Owners owners, int[] columns) {
    Quadratic form = new Quadratic(columns.length);
    Arrays.setAll(form.linear, a -> score(columns[a]));
    for (int b = 0; b < blocks.length; b++) {
      RowBlock rows = blocks[b];
      for (int a = 0; a < columns.length; a++) {
        int l = rows.predictor[columns[a]];
        for (int c = 0, weighed = -1; c <= a; c++) {
          int m = rows.predictor[columns[c]];
          if (m != weighed) {
            double[] curvature = curvatures[b][Math.max(l, m)][Math.min(l, m)];
            Kernels.multiply(curvature, rows.columns[columns[a]], scratch, rows.rows);
            weighed = m;
          }
          form.curvature[a][c] += Kernels.dot(scratch, rows.columns[columns[c]], rows.rows);
        }
      }
    }
    return form;
  }

  @Override
  public double guessBayesFactor(Term term, double variance) {
    double exponent = 0;
    double shrinkage = 1;
    for (int at = 0; at < term.columns.length; at++) {
      int a = term.columns[at];
      double prior = term.precision.curvature[at][at] / variance;
      double posterior = prior + Math.abs(information[blocks[0].predictor[a]]);
      double score = score(a);
      exponent += score * score / posterior;
      shrinkage *= prior / posterior;
    }
    return Math.exp(exponent / 2) * Math.sqrt(shrinkage + Double.MIN_NORMAL);
  }

  @Override
  public int together() {
    return TOGETHER;
  }
}
