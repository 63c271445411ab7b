package org.mixanchor.twostep;

import org.mixanchor.data.Basis;

/**
 * A distal outcome, for the units that have it.
 *
 * @param link of its mean
 * @param observed those units, as positions among the units of the analysis
 * @param y their outcomes, which are not all equal
 * @param offset their offsets, or none
 * @param covariates an intercept, and then any covariates
 * @param byClass how many of the first covariates have a coefficient in each class
 */
public record Outcome(
    QuasiLikelihood link,
    int[] observed,
    double[] y,
    double[] offset,
    Basis covariates,
    int byClass) {}
