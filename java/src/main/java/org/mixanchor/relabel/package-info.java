/**
 * Methods that undo label switching after sampling, by permuting each draw's components.
 *
 * <p>Labels and indices count from 0, except in messages, and flat arrays are column-major.
 */
package org.mixanchor.relabel;
