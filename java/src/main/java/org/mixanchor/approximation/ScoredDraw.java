package org.mixanchor.approximation;

/**
 * A draw from the posterior.
 *
 * @param vector its unconstrained parameters
 * @param gradient of the log posterior there
 */
public record ScoredDraw(double[] vector, double[] gradient) {}
