package org.mixanchor.prior;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.model.Model;
import org.mixanchor.model.Scaling;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.Prior;

/**
 * A prior on the user's scale. An empty array or a NaN asks for the default, which is set on the
 * standard scale and so does not depend on units or origins.
 *
 * @param responses each one's
 * @param concentration of the weights' Dirichlet prior
 * @param concomitantCovariance of the coefficients of the log odds between two classes
 */
public record PriorChoice(
    List<ResponsePriorChoice> responses,
    double concentration,
    PriorCovariance concomitantCovariance) {

  public static final double CONCENTRATION = 1.5;
  private static final double CONTRAST_VARIANCE = 4;

  public static PriorChoice defaults(Layout layout) {
    return new PriorChoice(
        Collections.nCopies(layout.responses().size(), ResponsePriorChoice.defaults()),
        CONCENTRATION,
        PriorCovariance.defaults());
  }

  /** With every default written out, given one component's fit and each response's trimmed one. */
  public PriorChoice resolve(
      Model model, Scaling scaling, Parameters single, List<TrimmedRegression> trimmed) {
    double rowsAUnit = (double) scaling.data().rows() / scaling.data().units();
    List<ResponsePriorChoice> resolved = new ArrayList<>();
    for (int r = 0; r < responses.size(); r++) {
      ResponsePriorChoice given = responses.get(r);
      DefaultPrior defaults =
          new DefaultPrior(
              model.response(r).component(),
              model.layout().response(r),
              scaling.response(r),
              single.responses[r].coefficients[0],
              trimmed.get(r),
              rowsAUnit);
      resolved.add(model.response(r).naming(() -> defaults.resolve(given)));
    }
    int terms = model.layout().concomitants();
    double[][] root = PriorCovariance.evenRoot(terms, CONTRAST_VARIANCE);
    return new PriorChoice(
        resolved,
        concentration,
        concomitantCovariance.resolve(scaling.concomitants(), 1, root, new double[terms]));
  }

  /** Of a resolved choice: the prior on the standard scale. */
  public Prior standardise(Layout layout, Scaling scaling) {
    return new Prior(
        IntStream.range(0, responses.size())
            .mapToObj(r -> responses.get(r).standardise(layout.response(r), scaling.response(r)))
            .toList(),
        concentration,
        contrasts(layout, scaling));
  }

  /**
   * Every class's logit has the same prior, with half the contrasts' variance. The contrasts'
   * precision is then 2 (I − 11′/classes) times a single contrast's.
   */
  private Quadratic contrasts(Layout layout, Scaling scaling) {
    int terms = layout.concomitants();
    Quadratic one = concomitantCovariance.precision(scaling.concomitants(), 1, a -> 1);
    Quadratic all = new Quadratic((layout.classes() - 1) * terms);
    for (int a = 0; a < all.linear.length; a++) {
      for (int b = 0; b <= a; b++) {
        double between = (a / terms == b / terms ? 1 : 0) - 1.0 / layout.classes();
        all.curvature[a][b] = 2 * between * one.entry(a % terms, b % terms);
      }
    }
    return all;
  }
}
