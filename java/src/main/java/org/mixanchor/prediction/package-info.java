/** A fit's draws applied to rows: membership, expected responses and new ones. */
package org.mixanchor.prediction;
