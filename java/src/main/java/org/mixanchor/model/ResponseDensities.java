package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.component.ComponentDensity;
import org.mixanchor.component.PointMass;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** One thread's workspace for one response's density in every class. */
public final class ResponseDensities {
  /** exp of this is zero, yet adding a log weight to it keeps that weight's digits. */
  private static final double EXCLUDED = -1000;

  /** eta[j][i], the linear predictor of row i in class j. */
  public final double[][] eta;

  /** For each class. The regressions share one. */
  public final ComponentDensity[] classes;

  private final int k;
  private final boolean excludesZeros;
  private final Family family;

  ResponseDensities(Model model, int r, int capacity) {
    ResponseLayout layout = model.layout().response(r);
    k = layout.k();
    family = model.response(r).family();
    excludesZeros = model.response(r).excludesZeros();
    classes = new ComponentDensity[model.layout().classes()];
    Arrays.fill(classes, new PointMass());
    Arrays.fill(classes, 0, k, model.response(r).component().newDensity(layout, capacity));
    eta = new double[classes.length][capacity];
  }

  /** Fills {@link #eta}, unless the density has no use for it. */
  public void predict(RowBlock block, ResponseParameters at) {
    for (int j = 0; j < k && !block.isTabulated(); j++) {
      predict(block, at, j);
    }
  }

  /** Fills {@link #eta} for one class. The zero class's stays at zero. */
  public double[] predict(RowBlock block, ResponseParameters at, int j) {
    if (j < k) {
      Kernels.combine(block.x, at.coefficients[j], eta[j], block.rows);
      if (block.offset.length > 0) {
        Kernels.add(eta[j], block.offset, eta[j], block.rows);
      }
    }
    return eta[j];
  }

  /** Predicts, and gives class j's {@link ComponentDensity#fittedToBlock}. */
  public double[] fitted(RowBlock block, ResponseParameters at, int j) {
    double[] own = predict(block, at, j);
    return block.units == 0 ? own : classes[j].fittedToBlock(block, at, j, own);
  }

  /** After {@link #predict}: new effects and responses for unit u's rows, in class j. */
  public void drawUnit(
      RowBlock block, ResponseParameters at, int j, int u, RandomStream random, double[] out) {
    classes[j].addNewEffects(block, at, j, u, eta[j], random);
    for (int i = block.firstRow(u); i < block.firstRow(u + 1); i++) {
      out[i] =
          block.entry.length > 0
              ? family
                  .hazards()
                  .orElseThrow()
                  .drawAfter(block.entry[i], eta[j][i], at.dispersions[j], random)
              : classes[j].draw(block, at, j, i, eta[j][i], block.trials(i), random);
    }
  }

  /** Fills class j's {@link #eta}, and out[u] = shift + the log density of unit u there. */
  void evaluate(
      RowBlock block,
      ResponseParameters at,
      int j,
      boolean accumulating,
      double shift,
      double[] out) {
    predict(block, at, j);
    if (accumulating) {
      classes[j].logDensityToAccumulate(block, at, j, eta[j], shift, out);
    } else {
      classes[j].logDensity(block, at, j, eta[j], shift, out);
    }
    if (excludesZeros && j < k) {
      for (int u : block.zeroUnits) {
        out[u] = EXCLUDED + shift;
      }
    }
  }
}
