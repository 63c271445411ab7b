package org.mixanchor.relabel;

/**
 * What a method found.
 *
 * @param permutations draws × k: draw t's new component j is its old {@code permutations[t][j]}
 * @param iterations how often the permutations were chosen; 1 for a method that does not iterate
 * @param converged false if the method stopped only because it ran out of iterations
 */
public record Relabelled(int[][] permutations, int iterations, boolean converged) {}
