package org.mixanchor.conditional;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseConditionalPrior;
import org.mixanchor.parameter.ResponseLayout;

/**
 * One component's log odds of a response's later categories, given how often it gave each. Nothing
 * here passes over the rows, so the conditional is as cheap as a conjugate one.
 */
public final class CategoryConditional implements FullConditional.Conjugate {
  /** A Newton step is sure to rise if it changes no two categories' log odds by more than this. */
  private static final double LONGEST_STEP = 1.75;

  /** The width of a slice's first interval, in standard deviations. */
  private static final double SLICE = 3;

  private final ResponseLayout layout;
  private final int response;
  private final int j;
  private final int size;
  private final NormalConditional normal;
  private final Quadratic form;
  private final double[] probability;
  private final double[] work;

  public CategoryConditional(ResponseLayout layout, int j) {
    this.layout = layout;
    response = layout.index();
    this.j = j;
    size = layout.columns();
    normal = new NormalConditional(size, a -> true);
    form = new Quadratic(size);
    probability = new double[size + 1];
    work = new double[size];
  }

  private double[] logits(Parameters at) {
    return at.responses[response].coefficients[j];
  }

  @Override
  public void takeCurvature(Statistics statistics, ConditionalPrior prior, Parameters at) {
    ComponentStatistics counts = statistics.responses[response][j];
    double[] logits = logits(at);
    Softmax.againstFirst(logits, probability);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        form.curvature[a][b] =
            Math.max(counts.rows, 0) * probability[a + 1] * ((a == b ? 1 : 0) - probability[b + 1]);
      }
    }
    form.centreOn(logits);
    for (int a = 0; a < size; a++) {
      form.linear[a] += score(counts, a);
    }
    normal.clear().add(form, 1, logits);
    prior.responses[response].addTo(normal, j, logits);
    normal.solve();
  }

  private double score(ComponentStatistics counts, int a) {
    return counts.coefficients.linear[a] - counts.rows * probability[a + 1];
  }

  /** One short step only, so that a start from a few units rules no category out. */
  @Override
  public void maximise(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
    takeCurvature(statistics, prior, from);
    normal.moveToMean(work);
    Kernels.subtract(work, logits(from), work, size);
    double least = 0;
    double most = 0;
    for (double change : work) {
      least = Math.min(least, change);
      most = Math.max(most, change);
    }
    Kernels.scale(work, Math.min(1, LONGEST_STEP / (most - least)), work, size);
    Kernels.add(logits(from), work, logits(to), size);
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    Softmax.againstFirst(logits(at), probability);
    for (int a = 0; a < size; a++) {
      gradient[layout.coefficientIndex(j, a)] +=
          score(statistics.responses[response][j], a)
              + prior.responses[response].slope(j, a, logits(at));
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    normal.divide(gradient, a -> layout.coefficientIndex(j, a));
  }

  /** Slice samples each category's log odds against all the others in turn. */
  @Override
  public void draw(
      Statistics statistics,
      ConditionalPrior prior,
      Parameters at,
      double correlation,
      RandomStream random) {
    ComponentStatistics counts = statistics.responses[response][j];
    double[] later = counts.coefficients.linear;
    double[] logits = logits(at);
    for (int c = size == 1 ? 1 : 0; c <= size; c++) {
      double count = c == 0 ? counts.rows - Kernels.sum(later, size) : later[c - 1];
      move(logits, c, slice(logits, c, count, counts.rows, prior.responses[response], random));
    }
  }

  /** Raises category c's log odds against every other. */
  private void move(double[] logits, int c, double change) {
    if (c == 0) {
      Kernels.shift(-change, logits, size);
    } else {
      logits[c - 1] += change;
    }
  }

  private double priorSlope(double[] logits, int c, ResponseConditionalPrior prior) {
    double slope = 0;
    for (int a = 0; c == 0 && a < size; a++) {
      slope -= prior.slope(j, a, logits);
    }
    return c == 0 ? slope : prior.slope(j, c - 1, logits);
  }

  private double slice(
      double[] logits,
      int c,
      double count,
      double total,
      ResponseConditionalPrior prior,
      RandomStream random) {
    Softmax.againstFirst(logits, probability);
    double own = probability[c];
    probability[c] = 0;
    double others = Kernels.sum(probability, size + 1);
    double slope = priorSlope(logits, c, prior);
    // The prior's curvature, from the origin so that the width does not depend on the state.
    Arrays.fill(work, 0);
    double atOrigin = priorSlope(work, c, prior);
    move(work, c, 1);
    double bend = atOrigin - priorSlope(work, c, prior);
    DoubleUnaryOperator logDensity =
        t -> t * (count + slope - t * bend / 2) - total * Math.log(others + own * Math.exp(t));
    double information = bend + Math.max(0, count * (total - count)) / Math.max(total, 1);
    return random.slice(logDensity, SLICE / Math.sqrt(information));
  }
}
