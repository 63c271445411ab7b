/**
 * The one sampler loop, and its moves. Each move leaves the anchored posterior exactly as it is.
 */
package org.mixanchor.sampling;
