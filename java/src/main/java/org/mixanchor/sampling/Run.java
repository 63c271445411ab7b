package org.mixanchor.sampling;

/**
 * How long to sample.
 *
 * @param chains the number of chains
 * @param draws the draws kept from each
 * @param warmup the iterations of each that tune it and are dropped
 * @param thin the iterations for each draw kept
 */
public record Run(int chains, int draws, int warmup, int thin) {
  /** The iterations of one chain. */
  public long iterations() {
    return warmup + (long) draws * thin;
  }
}
