package org.mixanchor.twostep;

import org.mixanchor.data.Basis;

/**
 * A distal time to an event, which every unit of the analysis has.
 *
 * @param entry when each came under observation
 * @param time of its event, or of censoring
 * @param event 1 or 0
 * @param cuts the rising times after which the baseline hazard changes
 * @param covariates an intercept, and then any covariates
 */
public record EventOutcome(
    double[] entry, double[] time, double[] event, double[] cuts, Basis covariates) {
  int pieces() {
    return cuts.length + 1;
  }

  /** Unit i's time at risk in piece m. */
  double exposure(int i, int m) {
    return Math.max(0, Math.min(time[i], end(m)) - Math.max(entry[i], end(m - 1)));
  }

  /** Its events there. */
  double events(int i, int m) {
    return end(m - 1) < time[i] && time[i] <= end(m) ? event[i] : 0;
  }

  private double end(int m) {
    return m < 0 ? 0 : m < cuts.length ? cuts[m] : Double.POSITIVE_INFINITY;
  }
}
