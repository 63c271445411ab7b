/**
 * The spike-and-slab prior, and its sampler. Which coefficients are zero changes from draw to draw,
 * and no step holds a matrix of all the columns, so there may be more of them than rows.
 */
package org.mixanchor.sparse;
