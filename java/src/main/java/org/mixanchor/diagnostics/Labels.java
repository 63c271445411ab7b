package org.mixanchor.diagnostics;

import java.util.Arrays;
import org.mixanchor.model.Anchors;
import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.relabel.Allocations;
import org.mixanchor.relabel.Probabilities;
import org.mixanchor.relabel.Sized;

/** A fit's probabilities and allocations for each draw, computed as they are read. */
public final class Labels {
  private final Posterior posterior;
  private final Anchors anchors;
  private final RandomStream random;
  private final Blocks blocks;

  public Labels(Posterior posterior, Anchors anchors, RandomStream random) {
    this.posterior = posterior;
    this.anchors = anchors;
    this.random = random;
    blocks = posterior.blocks();
  }

  public Probabilities probabilities() {
    return new FitProbabilities();
  }

  /** Each draw has a stream of its own, so its allocation is the same at every reading. */
  public Allocations allocations() {
    return new FitAllocations();
  }

  /** Column-major units × k: what each unit adds to the complete log likelihood. */
  public double[] logTerms(Parameters at) {
    int n = posterior.data().units();
    double[] table = new double[n * at.shape.k()];
    Densities densities = new Densities(at.shape, blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      densities.evaluate(block, at);
      for (int j = 0; j < at.shape.k(); j++) {
        System.arraycopy(densities.logJoint[j], 0, table, block.unit[0] + n * j, block.units);
      }
    }
    return table;
  }

  private class OfFit implements Sized {
    @Override
    public int draws() {
      return posterior.draws().length;
    }

    @Override
    public int units() {
      return posterior.data().units();
    }

    @Override
    public int components() {
      return posterior.shape().k();
    }
  }

  private final class FitProbabilities extends OfFit implements Probabilities {
    @Override
    public Probabilities.Reader reader() {
      Densities densities = new Densities(posterior.shape(), blocks.capacity());
      return (draw, out) -> {
        for (int b = 0; b < blocks.size(); b++) {
          Block block = blocks.get(b);
          double[][] own = densities.weigh(block, posterior.draw(draw)).normalise(block.units);
          for (int j = 0; j < own.length; j++) {
            System.arraycopy(own[j], 0, out[j], block.unit[0], block.units);
          }
        }
        for (int a = 0; a < anchors.size(); a++) {
          for (int j = 0; j < out.length; j++) {
            out[j][anchors.unit()[a]] = j == anchors.set()[a] ? 1 : 0;
          }
        }
      };
    }
  }

  private final class FitAllocations extends OfFit implements Allocations {
    @Override
    public Allocations.Reader reader() {
      Probabilities.Reader probabilities = probabilities().reader();
      double[][] p = new double[components()][units()];
      return (draw, out) -> {
        probabilities.read(draw, p);
        RandomStream stream = random.child(draw);
        Arrays.setAll(out, u -> stream.category(p, u));
      };
    }
  }
}
