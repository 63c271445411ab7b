/** A whole mixture: its classes, their weights, and its arithmetic on one block of rows. */
package org.mixanchor.model;
