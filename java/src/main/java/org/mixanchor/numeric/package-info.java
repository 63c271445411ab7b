/** Arithmetic that knows nothing of mixtures: kernels, assignment, streams and threads. */
package org.mixanchor.numeric;
