/**
 * The parameters, their layout and their prior.
 *
 * <p>The <em>components</em> are the k regressions. The <em>classes</em> are those and, last, any
 * class of structural zeros. A <em>dispersion</em> is any parameter of a component's distribution
 * but its coefficients.
 */
package org.mixanchor.parameter;
