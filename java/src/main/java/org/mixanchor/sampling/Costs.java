package org.mixanchor.sampling;

import org.mixanchor.approximation.Approximation;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.em.Problem;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ResponseLayout;

/**
 * What work costs, in passes of the likelihood over the data. It is reckoned from the model's size,
 * not timed, so that a seed gives one plan on any machine. The constants count products in a sum,
 * about half a nanosecond each, and were set from timings of the benchmarks. They need only be
 * right within a factor of two.
 */
final class Costs {
  /** The fixed part of any call on the data. */
  private static final double CALL = 2500;

  private final double pass;
  private final double gradient;
  private final double sweep;
  private final double unitProducts;
  private final double draw;

  Costs(Problem problem) {
    Layout layout = problem.layout();
    double units = problem.data().units();
    double work = 0;
    double derivatives = 0;
    double factoring = 0;
    double products = 0;
    for (ResponseLayout response : layout.responses()) {
      ComponentModel component = problem.model().response(response.index()).component();
      double p = response.columns();
      double rows = problem.data().response(response.index()).count();
      double densities = component.cost() * rows * layout.k();
      work += densities * ((component.family().isNormal() ? 3 : 10) + p / 3);
      derivatives += densities * (3 + p / 2) + 3 * layout.k() * p * p;
      factoring += layout.k() * (CALL / 4 + p * p * (10 + p / 2));
      products += rows / units * (p + 2) * (p + 2) / 4;
    }
    double logits = layout.concomitants() > 0 ? units * layout.classes() * 6 : 0;
    pass = CALL + work + logits;
    gradient = 1.5 + derivatives / pass;
    sweep = 1 + (units * 20 + factoring) / pass;
    unitProducts = products / pass;
    draw = (3 * CALL + 700.0 * layout.table().size()) / pass;
  }

  /** A pass that takes the gradient too. */
  double gradient() {
    return gradient;
  }

  /** A sweep that sums the cross-products of so many units. */
  double sweep(double summed) {
    return sweep + summed * unitProducts;
  }

  /** Keeping one draw, with its part in the diagnostics. */
  double draw() {
    return draw;
  }

  /** One term's density at a point, or a step under it. */
  double term(Approximation approximation) {
    return (200 + 10.0 * approximation.dimension() + approximation.entries() / 2.0) / pass;
  }

  /** A step of EM for the approximation, on so many draws. */
  double refit(Approximation approximation, int draws) {
    double entries = approximation.entries();
    double decomposition = 50 * entries * entries / approximation.dimension() / pass;
    return draws * (approximation.size() + 8) * term(approximation)
        + approximation.size() * decomposition;
  }
}
