package org.mixanchor.conditional;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ConditionalPrior;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;

/** A response's dispersions that the components from first up to end have in common. */
public final class DispersionConditional implements FullConditional.Approximate {
  /** Marquardt's damping keeps a step in one dispersion about this short, however flat it is. */
  private static final double LONGEST_STEP = 2;

  private final ResponseLayout layout;
  private final int response;
  private final int first;
  private final int end;
  private final NormalConditional normal;
  private final Quadratic form;

  private DispersionConditional(
      ResponseLayout layout, int first, int end, Coordinate.Sharing sharing) {
    this.layout = layout;
    response = layout.index();
    this.first = first;
    this.end = end;
    List<Coordinate> all = layout.dispersions();
    normal = new NormalConditional(all.size(), d -> all.get(d).sharing() == sharing);
    form = new Quadratic(all.size());
  }

  /** Each component's own dispersions, and the shared ones, as far as there are any. */
  public static List<DispersionConditional> of(ResponseLayout layout) {
    List<DispersionConditional> all = new ArrayList<>();
    for (int j = 0; j < layout.k(); j++) {
      all.add(new DispersionConditional(layout, j, j + 1, Coordinate.Sharing.OWN));
    }
    all.add(new DispersionConditional(layout, 0, layout.k(), Coordinate.Sharing.SHARED));
    return all.stream().filter(one -> one.normal.free().length > 0).toList();
  }

  @Override
  public double[] get(Parameters from) {
    return from.responses[response].dispersions[first];
  }

  @Override
  public void set(Parameters to, double[] vector) {
    for (int d : normal.free()) {
      to.responses[response].setDispersion(first, d, vector[d]);
    }
  }

  @Override
  public NormalConditional approximate(
      Statistics statistics, ConditionalPrior prior, Parameters from, Parameters given) {
    normal.clear();
    for (int j = first; j < end; j++) {
      ComponentStatistics own = statistics.responses[response][j];
      for (int d = 0; d < form.linear.length; d++) {
        System.arraycopy(own.dispersionInformation[d], 0, form.curvature[d], 0, d + 1);
        // Far from the mode, an observed information can be negative.
        form.curvature[d][d] = Math.abs(form.curvature[d][d]);
      }
      form.centreOn(from.responses[response].dispersions[j]);
      Kernels.add(form.linear, own.dispersionScore, form.linear, form.linear.length);
      normal.add(form, 1, given.responses[response].dispersions[j]);
    }
    form.clear();
    for (int d : normal.free()) {
      double u = from.responses[response].dispersions[first][d];
      double slope = prior.responses[response].dispersionSlope(d, u);
      double damping =
          Math.abs(slope + score(statistics, d)) / LONGEST_STEP - information(statistics, d);
      form.curvature[d][d] =
          prior.responses[response].dispersionCurvature(d, u) + Math.max(damping, 0);
      form.linear[d] = slope + form.curvature[d][d] * u;
    }
    return normal.add(form, 1, given.responses[response].dispersions[first]).solve();
  }

  private double score(Statistics statistics, int d) {
    double total = 0;
    for (int j = first; j < end; j++) {
      total += statistics.responses[response][j].dispersionScore[d];
    }
    return total;
  }

  private double information(Statistics statistics, int d) {
    double total = 0;
    for (int j = first; j < end; j++) {
      total += Math.abs(statistics.responses[response][j].dispersionInformation[d][d]);
    }
    return total;
  }

  @Override
  public void addGradient(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    for (int d : normal.free()) {
      gradient[layout.dispersionIndex(first, d)] +=
          score(statistics, d)
              + prior.responses[response].dispersionSlope(
                  d, at.responses[response].dispersions[first][d]);
    }
  }

  @Override
  public void precondition(
      Statistics statistics, ConditionalPrior prior, Parameters at, double[] gradient) {
    normal.divide(gradient, d -> layout.dispersionIndex(first, d));
  }
}
