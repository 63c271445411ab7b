package org.mixanchor.parameter;

import java.util.List;

/**
 * The parameters that a regression of one response has.
 *
 * @param p the coefficients that each component has to itself
 * @param shared the coefficients common to all components
 * @param blocks its dispersions
 * @param zeroInflated whether it is zero in a class of structural zeros. If only other responses
 *     are, it has a regression in that class too.
 */
public record ResponseShape(int p, int shared, List<ParameterBlock> blocks, boolean zeroInflated) {}
