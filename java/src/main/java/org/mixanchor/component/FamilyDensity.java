package org.mixanchor.component;

import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** What all densities share whose rows come from a family. */
abstract class FamilyDensity implements ComponentDensity {
  final Family family;
  final RowTerms terms;
  final WeightedLeastSquares leastSquares;
  final LaterPredictors later;

  /** Scratch, a value a row. */
  final double[] byRow;

  FamilyDensity(Family family, ResponseLayout layout, int capacity) {
    this.family = family;
    terms = new RowTerms(family, capacity);
    leastSquares = new WeightedLeastSquares(layout.columns(), capacity);
    later = new LaterPredictors(capacity);
    byRow = new double[capacity];
  }

  /** That of independent rows. */
  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    LaterPredictors.predict(block, at.coefficients[j], terms);
    if (block.isGrouped()) {
      family.logDensity(block, eta, at.dispersions[j], 0, byRow, terms);
      block.sumBySubject(byRow, shift, out);
    } else {
      family.logDensity(block, eta, at.dispersions[j], shift, out, terms);
    }
  }

  @Override
  public void mean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    LaterPredictors.predict(block, at.coefficients[j], terms);
    family.mean(eta, at.dispersions[j], block.rows, terms);
  }

  @Override
  public double draw(
      RowBlock block,
      ResponseParameters at,
      int j,
      int i,
      double eta,
      double trials,
      RandomStream random) {
    double[] all = LaterPredictors.ofRow(block, at.coefficients[j], i, eta, terms.scores.length);
    return family.draw(all, at.dispersions[j], trials, random);
  }

  /**
   * Turns the scores into a Newton step's weighted response: score + curvature · (eta − offset).
   */
  static void toWorkingResponse(RowBlock block, double[] eta, double[] curvature, double[] score) {
    Kernels.addProduct(curvature, eta, 1, score, block.rows);
    if (block.offset.length > 0) {
      Kernels.addProduct(curvature, block.offset, -1, score, block.rows);
    }
  }
}
