/** What follows from a fit: membership, prediction, likelihood, anchor strength and R-hat. */
package org.mixanchor.diagnostics;
