package org.mixanchor.prediction;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Column;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.relabel.Allocations;
import org.mixanchor.relabel.Probabilities;
import org.mixanchor.relabel.Sized;

/**
 * A fit's probabilities and allocations for each draw, computed as they are read. A class of zeros
 * keeps its label, so they are those given that the unit is in one of the k regressions.
 */
public final class FittedAllocations {
  private final Posterior posterior;
  private final Anchors anchors;
  private final RandomStream random;
  private final Blocks blocks;

  public FittedAllocations(Posterior posterior, Anchors anchors, RandomStream random) {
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
    double[] table = new double[n * at.layout.k()];
    Densities densities = new Densities(posterior.model(), blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      densities.evaluate(block, at);
      for (int j = 0; j < at.layout.k(); j++) {
        System.arraycopy(densities.logJoint[j], 0, table, block.unit[0] + n * j, block.units);
      }
    }
    return table;
  }

  public Layout layout() {
    return posterior.layout();
  }

  /**
   * The same, for all of each unit's copies, at a row of draws whose concomitants' coefficients sum
   * to zero over the components, in place of being zero in the first.
   */
  public double[] logTermsOfCopies(double[] row) {
    List<Column> columns = layout().table();
    double[] contrasts = row.clone();
    for (int c = 0; c < row.length; c++) {
      for (int other = 0; columns.get(c).name().equals("gamma") && other < row.length; other++) {
        Column column = columns.get(other);
        boolean summed =
            column.name().equals("gamma")
                && column.term() == columns.get(c).term()
                && column.component() < layout().k();
        contrasts[c] += summed ? row[other] : 0;
      }
    }
    double[] table = logTerms(new Draws(layout(), contrasts).get(0));
    int n = posterior.data().units();
    Arrays.setAll(table, at -> table[at] * posterior.data().copies(at % n));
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
    public Exchangeability exchangeability() {
      return posterior.layout().exchangeability();
    }

    @Override
    public int components() {
      return posterior.layout().k();
    }
  }

  private final class FitProbabilities extends OfFit implements Probabilities {
    @Override
    public Probabilities.Reader reader() {
      Densities densities = new Densities(posterior.model(), blocks.capacity());
      Softmax softmax = new Softmax(components(), blocks.capacity());
      return (draw, out) -> {
        for (int b = 0; b < blocks.size(); b++) {
          Block block = blocks.get(b);
          densities.evaluate(block, posterior.draw(draw));
          softmax.exponentiate(densities.logJoint, block.units);
          double[][] own = softmax.normalise(block.units);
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
