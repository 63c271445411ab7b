package org.mixanchor.estimation;

import org.mixanchor.model.Anchors;
import org.mixanchor.model.Parameters;

/**
 * Where EM stopped.
 *
 * @param parameters on the standard scale
 * @param anchors those that the anchor step chose, if there was one
 * @param objective the log posterior, up to a constant
 * @param converged whether the objective had stopped changing
 */
public record Optimum(
    Parameters parameters, Anchors anchors, double objective, boolean converged) {}
