/** The one EM loop, and the search for a mode that anchoring, sampling and diagnostics share. */
package org.mixanchor.estimation;
