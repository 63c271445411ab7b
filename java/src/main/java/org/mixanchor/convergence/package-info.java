/** R-hat and effective sample sizes. */
package org.mixanchor.convergence;
