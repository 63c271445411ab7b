/** Complete-data statistics, and the full conditionals that EM and Gibbs sampling use. */
package org.mixanchor.conditional;
