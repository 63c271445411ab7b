/** The search over starts that anchoring, sampling and maximum likelihood share. */
package org.mixanchor.search;
