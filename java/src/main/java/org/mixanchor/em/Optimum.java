package org.mixanchor.em;

import org.mixanchor.data.Anchors;
import org.mixanchor.parameter.Parameters;

/**
 * Where EM stopped.
 *
 * @param parameters on the standard scale
 * @param anchors those that the anchor step chose, if there was one
 * @param objective the log posterior, up to a constant
 * @param converged whether the objective had stopped changing
 * @param foundOnce whether a search of many starts reached it from one at most, so may have missed
 *     a better one
 */
public record Optimum(
    Parameters parameters,
    Anchors anchors,
    double objective,
    boolean converged,
    boolean foundOnce) {
  public Optimum(Parameters parameters, Anchors anchors, double objective, boolean converged) {
    this(parameters, anchors, objective, converged, false);
  }

  public Optimum withFoundOnce(boolean value) {
    return new Optimum(parameters, anchors, objective, converged, value);
  }
}
