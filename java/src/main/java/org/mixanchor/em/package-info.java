/** A mixture with its data and prior, and the one EM loop. */
package org.mixanchor.em;
