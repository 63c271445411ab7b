/** The pointwise likelihood, and leave-one-out by Pareto-smoothed importance sampling. */
package org.mixanchor.loo;
