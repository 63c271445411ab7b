/**
 * The data, the prior and the parameters, and their arithmetic on one block of rows.
 *
 * <p>A <em>unit</em> is what belongs to one component: a row, or a subject with all of its rows.
 */
package org.mixanchor.model;
