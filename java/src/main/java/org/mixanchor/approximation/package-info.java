/** The posterior with the allocation summed out, its modes, and a mixture that approximates it. */
package org.mixanchor.approximation;
