package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.CoefficientPrior;
import org.mixanchor.parameter.ComponentTerms;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * Draws a response's coefficients from their prior: the shared ones, and then the own given them.
 */
record CoefficientPriorSampler(CoefficientPrior prior, ResponseLayout layout) {
  /**
   * A coefficient that is held at zero tells of its component's gamma variable, which then has no
   * closed form. So many Gibbs rounds between the two forget where they began.
   */
  private static final int ROUNDS = 40;

  void draw(ResponseParameters at, RandomStream random) {
    double half = prior.degrees() / 2;
    double[] multiplier = new double[layout.k()];
    Arrays.setAll(multiplier, j -> prior.rank() == 0 ? 0 : random.gamma(half) / half);
    drawGiven(multiplier, at, random);
    boolean conditioned = layout.coefficients() < layout.k() * layout.p() + layout.shared();
    for (int round = 0; conditioned && prior.rank() > 0 && round < ROUNDS; round++) {
      Arrays.setAll(multiplier, j -> prior.multiplierGiven(at.coefficients[j], random::gamma));
      drawGiven(multiplier, at, random);
    }
  }

  private void drawGiven(double[] multiplier, ResponseParameters at, RandomStream random) {
    Quadratic[] forms = new Quadratic[layout.k()];
    Arrays.setAll(forms, j -> layout.terms(j).restrict(form(multiplier[j])));
    double[] shared = new double[layout.columns()];
    if (layout.shared() > 0) {
      NormalConditional marginal = new NormalConditional(shared.length, a -> a >= layout.p());
      for (int j = 0; j < forms.length; j++) {
        marginal.add(withoutOwn(forms[j], own(j)), 1, shared);
      }
      marginal.solve().step(shared, 0, random);
    }
    for (int j = 0; j < forms.length; j++) {
      ComponentTerms terms = layout.terms(j);
      at.coefficients[j] = shared.clone();
      new NormalConditional(shared.length, a -> a < layout.p() && terms.has(a))
          .add(forms[j], 1, shared)
          .solve()
          .step(at.coefficients[j], 0, random);
      terms.complete(at.coefficients[j]);
    }
  }

  private int[] own(int j) {
    return IntStream.range(0, layout.p()).filter(layout.terms(j)::has).toArray();
  }

  private Quadratic form(double multiplier) {
    Quadratic form = new Quadratic(layout.columns());
    form.add(prior.normal());
    for (int a = 0; multiplier > 0 && a < form.linear.length; a++) {
      Kernels.addScaled(prior.student().curvature[a], multiplier, form.curvature[a], a + 1);
      form.linear[a] += multiplier * prior.student().linear[a];
    }
    return form;
  }

  /** The form of the shared coefficients once these are integrated out: a Schur complement. */
  private Quadratic withoutOwn(Quadratic form, int[] own) {
    Cholesky precision = new Cholesky(own.length);
    for (int a = 0; a < own.length; a++) {
      System.arraycopy(
          Kernels.pick(form.curvature[own[a]], Arrays.copyOf(own, a + 1)),
          0,
          precision.lower()[a],
          0,
          a + 1);
    }
    precision.factor();
    double[] linear = Kernels.pick(form.linear, own);
    precision.solveLower(linear);
    Quadratic marginal = new Quadratic(layout.columns());
    double[][] cross = new double[layout.columns()][];
    for (int a = layout.p(); a < cross.length; a++) {
      cross[a] = Kernels.pick(form.curvature[a], own);
      precision.solveLower(cross[a]);
      marginal.linear[a] = form.linear[a] - Kernels.dot(cross[a], linear, own.length);
      for (int b = layout.p(); b <= a; b++) {
        marginal.curvature[a][b] =
            form.curvature[a][b] - Kernels.dot(cross[a], cross[b], own.length);
      }
    }
    return marginal;
  }
}
