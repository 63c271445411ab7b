/**
 * The rows, and their division into blocks.
 *
 * <p>A <em>unit</em> is what belongs to one component: a row, or a subject with all of its rows.
 */
package org.mixanchor.data;
