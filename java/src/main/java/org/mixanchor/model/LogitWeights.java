package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.component.Evaluated;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.Block;
import org.mixanchor.numeric.CrossProducts;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.MultinomialLogit;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** Weights that depend on a unit's concomitants through a multinomial logit. */
final class LogitWeights implements Mixing {
  private final int classes;
  private final int terms;
  private final MultinomialLogit multinomial;
  private final double[][] logit;

  /** For work that must leave those as they are. */
  private final double[][] spare;

  private final Softmax spareSoftmax;
  private final double[] size;
  private final double[] curvature;
  private final double[] working;
  private final double[] expected;
  private final double[] meanLogit;
  private final CrossProducts products;
  private final double[][] triangle;
  private final Evaluated evaluated = new Evaluated();

  LogitWeights(Layout layout, int capacity) {
    classes = layout.classes();
    terms = layout.concomitants();
    multinomial = new MultinomialLogit(classes, capacity);
    logit = multinomial.logit;
    spare = new double[classes][capacity];
    spareSoftmax = new Softmax(classes, capacity);
    size = new double[capacity];
    curvature = new double[capacity];
    working = new double[capacity];
    expected = new double[capacity];
    meanLogit = new double[capacity];
    products = new CrossProducts(capacity);
    triangle = new double[terms][];
    Arrays.setAll(triangle, a -> new double[a + 1]);
  }

  @Override
  public double sharedLogWeight(Parameters at, int j) {
    return 0;
  }

  @Override
  public void addUnitLogWeights(Block block, Parameters at, double[][] logJoint) {
    evaluate(block, at);
    for (int j = 0; j < classes; j++) {
      addGap(logit[j], multinomial.logTotal(), logJoint[j], block.units);
    }
  }

  @Override
  public double addUnitLogits(Block block, Parameters at, double[][] logJoint) {
    Arrays.fill(spare[0], 0, block.units, 0);
    for (int j = 1; j < classes; j++) {
      Kernels.combine(block.concomitant, at.logits[j], spare[j], block.units);
      Kernels.add(logJoint[j], spare[j], logJoint[j], block.units);
    }
    return spareSoftmax.sumOfLogTotals(spare, block.units);
  }

  @Override
  public double addUnitLogitsToAccumulate(Block block, Parameters at, double[][] logJoint) {
    int n = block.units;
    evaluate(block, at);
    for (int j = 1; j < classes; j++) {
      Kernels.add(logJoint[j], logit[j], logJoint[j], n);
    }
    return block.hasCopies() ? block.total(multinomial.logTotal()) : multinomial.sumOfLogTotals();
  }

  private static void addGap(double[] x, double[] y, double[] out, int n) {
    for (int u = 0; u < n; u++) {
      out[u] += x[u] - y[u];
    }
  }

  @Override
  public void weights(Block block, Parameters at, double[][] out) {
    evaluate(block, at);
    double[][] weights = multinomial.probabilities();
    for (int j = 0; j < classes; j++) {
      System.arraycopy(weights[j], 0, out[j], 0, block.units);
    }
  }

  @Override
  public void addConditionals(FullConditionals out) {
    out.addApproximate(
        new LogitConditional(new NormalConditional((classes - 1) * terms, a -> true)));
  }

  @Override
  public void accumulate(
      Block block, Parameters at, double[][] responsibilities, Statistics statistics) {
    Quadratic out = statistics.contrasts;
    int n = block.units;
    evaluate(block, at);
    double[][] weights = multinomial.probabilities();
    Arrays.fill(size, 0, n, 0);
    for (int j = 0; j < classes; j++) {
      Kernels.add(size, responsibilities[j], size, n);
    }
    if (statistics.isCurved()) {
      Arrays.fill(meanLogit, 0, n, 0);
      for (int j = 1; j < classes; j++) {
        Kernels.addProduct(weights[j], logit[j], 1, meanLogit, n);
      }
    }
    for (int j = 1; j < classes; j++) {
      Kernels.multiply(size, weights[j], expected, n);
      Kernels.subtract(responsibilities[j], expected, working, n);
      if (statistics.isCurved()) {
        Kernels.addProduct(expected, logit[j], 1, working, n);
        Kernels.addProduct(expected, meanLogit, -1, working, n);
        for (int l = 1; l <= j; l++) {
          addCurvature(block, j, l, out);
        }
      }
      CrossProducts.addProducts(block.concomitant, working, n, terms, out.linear, (j - 1) * terms);
    }
  }

  private void addCurvature(Block block, int j, int l, Quadratic out) {
    multinomial.curvature(j, l, expected, curvature);
    for (double[] row : triangle) {
      Arrays.fill(row, 0);
    }
    products.add(block.concomitant, curvature, block.units, triangle);
    for (int a = 0; a < terms; a++) {
      double[] row = out.curvature[(j - 1) * terms + a];
      for (int b = 0; b < (l == j ? a + 1 : terms); b++) {
        row[(l - 1) * terms + b] += triangle[Math.max(a, b)][Math.min(a, b)];
      }
    }
  }

  private void evaluate(Block block, Parameters at) {
    if (!evaluated.moveTo(block, at.logits)) {
      return;
    }
    // The first class's logit stays at zero.
    for (int j = 1; j < classes; j++) {
      Kernels.combine(block.concomitant, at.logits[j], logit[j], block.units);
    }
    multinomial.evaluate(block.units);
  }
}
