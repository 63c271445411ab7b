package org.mixanchor.sampling;

import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Relabellings;
import org.mixanchor.parameter.Parameters;

/** The full conditional of which component each set of anchors lies in. For one thread. */
public final class Labellings {
  /** An exact draw costs k·2^k. Above this, each pair in turn is offered a swap. */
  private static final int MOST_EXACT = 6;

  private final Blocks blocks;
  private final Densities densities;
  private final double[][] terms;
  private final Relabellings relabellings;

  public Labellings(int k, Blocks blocks, Densities densities) {
    this.blocks = blocks;
    this.densities = densities;
    terms = new double[k][k];
    relabellings = new Relabellings(Math.min(k, MOST_EXACT));
  }

  /** Updates a labelling, under which set j lies in component {@code labelling[j]}. */
  public void draw(Parameters at, int[] labelling, RandomStream random) {
    densities.anchorTerms(blocks, at, terms);
    if (labelling.length <= MOST_EXACT) {
      relabellings.weigh(terms);
      relabellings.draw(random.uniform(), labelling);
      return;
    }
    for (int a = 1; a < labelling.length; a++) {
      for (int b = 0; b < a; b++) {
        int ofA = labelling[a];
        int ofB = labelling[b];
        double loss = terms[a][ofA] + terms[b][ofB] - terms[a][ofB] - terms[b][ofA];
        if (random.uniform() * (1 + Math.exp(loss)) < 1) {
          labelling[a] = ofB;
          labelling[b] = ofA;
        }
      }
    }
  }
}
