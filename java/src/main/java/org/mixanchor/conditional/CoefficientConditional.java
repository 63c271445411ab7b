package org.mixanchor.conditional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ComponentTerms;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;

/** A response's coefficients that the components from first up to end have in common. */
public final class CoefficientConditional implements FullConditional.Approximate {
  private final ResponseLayout layout;
  private final int response;
  private final int first;
  private final int end;
  private final NormalConditional normal;
  private final double[] partial;

  /** Whether the statistics are sufficient ones, which the precision has yet to multiply. */
  private final boolean sufficient;

  private CoefficientConditional(
      ResponseLayout layout, int first, int end, NormalConditional normal, boolean sufficient) {
    this.layout = layout;
    response = layout.index();
    this.first = first;
    this.end = end;
    this.normal = normal;
    partial = new double[layout.columns()];
    this.sufficient = sufficient;
  }

  /** Each component's own coefficients, and then any shared ones. */
  public static List<CoefficientConditional> of(ResponseLayout layout) {
    List<CoefficientConditional> all = new ArrayList<>();
    for (int j = 0; j < layout.k(); j++) {
      ComponentTerms terms = layout.terms(j);
      NormalConditional normal =
          new NormalConditional(layout.columns(), a -> a < layout.p() && terms.has(a));
      all.add(new CoefficientConditional(layout, j, j + 1, normal, false));
    }
    if (layout.shared() > 0) {
      NormalConditional last = new NormalConditional(layout.columns(), a -> a >= layout.p());
      all.add(new CoefficientConditional(layout, 0, layout.k(), last, false));
    }
    return all;
  }

  /** The same coefficients in the normal linear model, where the approximation is exact. */
  public FullConditional.Conjugate conjugate() {
    CoefficientConditional exact = new CoefficientConditional(layout, first, end, normal, true);
    return new FullConditional.Conjugate() {
      @Override
      public void draw(
          Statistics statistics,
          ConditionalPrior prior,
          Parameters at,
          double correlation,
          RandomStream random) {
        exact.approximate(statistics, prior, at, at).step(exact.get(at), correlation, random);
        exact.set(at, exact.get(at));
      }

      @Override
      public void maximise(
          Statistics statistics, ConditionalPrior prior, Parameters from, Parameters to) {
        exact.maximise(statistics, prior, from, to);
      }

      @Override
      public void addGradient(
          Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
        exact.addGradient(statistics, prior, at, gradient);
      }

      @Override
      public void takeCurvature(Statistics statistics, ConditionalPrior prior, Parameters at) {
        exact.takeCurvature(statistics, prior, at);
      }

      @Override
      public void precondition(
          Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
        exact.precondition(statistics, prior, at, gradient);
      }
    };
  }

  @Override
  public double[] get(Parameters from) {
    return from.responses[response].coefficients[first];
  }

  @Override
  public void set(Parameters to, double[] vector) {
    for (int j = first; j < end; j++) {
      for (int a : normal.free()) {
        to.responses[response].coefficients[j][a] = vector[a];
      }
      layout.terms(j).complete(to.responses[response].coefficients[j]);
    }
  }

  @Override
  public NormalConditional approximate(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters given) {
    normal.clear();
    for (int j = first; j < end; j++) {
      double[] coefficients = given.responses[response].coefficients[j];
      Quadratic rows = statistics.responses[response][j].coefficients;
      normal.add(layout.terms(j).restrict(rows), scale(given, j), coefficients);
      prior.responses[response].addTo(normal, j, coefficients);
    }
    return normal.solve();
  }

  private double scale(Parameters at, int j) {
    return sufficient ? Math.exp(at.responses[response].logPrecision(j)) : 1;
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    for (int j = first; j < end; j++) {
      double scale = scale(at, j);
      double[] coefficients = at.responses[response].coefficients[j];
      Quadratic rows = statistics.responses[response][j].coefficients;
      ComponentTerms terms = layout.terms(j);
      for (int a = 0; a < partial.length; a++) {
        if (!terms.has(a) || Arrays.binarySearch(normal.free(), a) >= 0) {
          partial[a] =
              scale * rows.slope(a, coefficients)
                  + prior.responses[response].slope(j, a, coefficients);
        }
      }
      for (int a : normal.free()) {
        gradient[layout.coefficientIndex(j, a)] += terms.slope(a, partial);
      }
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    normal.divide(gradient, a -> layout.coefficientIndex(first, a));
  }
}
