package org.mixanchor.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.AnswerCells;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Exchangeability;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Softmax;
import org.mixanchor.parameter.Parameters;

/** One thread's workspace for every component's density on a block: the engine's hot path. */
public final class Densities {
  /** logJoint[j][u] = log(weight_j · density of unit u in class j). */
  public final double[][] logJoint;

  public final Softmax softmax;
  public final Mixing mixing;

  public final ResponseDensities[] responses;

  final AnswerTables tables;
  private final double[] byUnit;
  private final Model model;
  private @Nullable LateEntry lateEntry;

  public Densities(Model model, int capacity) {
    this.model = model;
    int classes = model.layout().classes();
    responses = new ResponseDensities[model.responses().size()];
    Arrays.setAll(responses, r -> new ResponseDensities(model, r, capacity));
    tables = new AnswerTables(responses);
    logJoint = new double[classes][capacity];
    softmax = new Softmax(classes, capacity);
    mixing = model.newMixing(capacity);
    byUnit = new double[capacity];
  }

  /** One for each of so many workers. */
  public static Densities[] array(Model model, Blocks blocks, int workers) {
    Densities[] array = new Densities[workers];
    Arrays.setAll(array, worker -> new Densities(model, blocks.capacity()));
    return array;
  }

  /** Fills the responses' linear predictors. */
  public void predict(Block block, Parameters at) {
    for (int r = 0; r < responses.length; r++) {
      responses[r].predict(block.responses[r], at.responses[r]);
    }
  }

  /** Fills those and {@link #logJoint}. */
  public void evaluate(Block block, Parameters at) {
    evaluateClasses(block, at, false);
    mixing.addUnitLogWeights(block, at, logJoint);
    if (entersLate(block)) {
      double[] logChances = lateEntry().logChances(block, at);
      for (double[] terms : logJoint) {
        Kernels.subtract(terms, logChances, terms, block.units);
      }
    }
  }

  private static boolean entersLate(Block block) {
    for (RowBlock rows : block.responses) {
      if (rows.entry.length > 0) {
        return true;
      }
    }
    return false;
  }

  private LateEntry lateEntry() {
    if (lateEntry == null) {
      lateEntry = new LateEntry(model, mixing, responses, byUnit.length);
    }
    return lateEntry;
  }

  private double sumOfLogChancesOfEntry(Block block, Parameters at) {
    return entersLate(block) ? block.total(lateEntry().logChances(block, at)) : 0;
  }

  /**
   * After {@link #predict}: each unit's weights, given that it had no event before it entered. It
   * may overwrite {@link #softmax}.
   */
  public double[][] weightsOnEntry(Block block, Parameters at) {
    if (entersLate(block)) {
      return lateEntry().weights(block, at);
    }
    mixing.weights(block, at, softmax.odds);
    return softmax.odds;
  }

  /** Likewise: adds what the weights need beyond the classes' sizes, and any late entry. */
  void accumulateWeights(Block block, Parameters at, double[][] responsibilities, Statistics out) {
    if (entersLate(block)) {
      lateEntry().accumulate(block, at, responsibilities, out);
    } else {
      mixing.accumulate(block, at, responsibilities, out);
    }
  }

  /** A unit's log density is the sum over the responses that it has. */
  private void evaluateClasses(Block block, Parameters at, boolean accumulating) {
    // The first response can write the sum's first term, and the weight with it.
    boolean direct = block.responses[0].isComplete() && !block.responses[0].isTabulated();
    for (int j = 0; j < logJoint.length; j++) {
      double logWeight = mixing.sharedLogWeight(at, j);
      if (direct) {
        responses[0].evaluate(
            block.responses[0], at.responses[0], j, accumulating, logWeight, logJoint[j]);
      } else {
        Arrays.fill(logJoint[j], 0, block.units, logWeight);
      }
    }
    for (int r = direct ? 1 : 0; r < responses.length; r++) {
      RowBlock rows = block.responses[r];
      for (int j = 0; rows.units > 0 && !rows.isTabulated() && j < logJoint.length; j++) {
        responses[r].evaluate(rows, at.responses[r], j, accumulating, 0, byUnit);
        rows.addToBlock(byUnit, logJoint[j]);
      }
    }
    for (AnswerCells answers : block.answers) {
      for (int j = 0; j < logJoint.length; j++) {
        tables.addLogDensity(answers, at, j, logJoint[j]);
      }
    }
  }

  /** After {@link #evaluate}: unit u's log odds of class j against all others, however long. */
  public double logOdds(int j, int u) {
    double rival = Double.NEGATIVE_INFINITY;
    for (int l = 0; l < logJoint.length; l++) {
      rival = l == j ? rival : Math.max(rival, logJoint[l][u]);
    }
    double others = 0;
    for (int l = 0; logJoint.length > 2 && l < logJoint.length; l++) {
      others += l == j ? 0 : Math.exp(logJoint[l][u] - rival);
    }
    return logJoint[j][u] - rival - (logJoint.length > 2 ? Math.log(others) : 0);
  }

  /** Evaluates, and fills {@link #softmax} with the odds of each class. */
  public Softmax weigh(Block block, Parameters at) {
    evaluate(block, at);
    softmax.exponentiate(logJoint, block.units);
    return softmax;
  }

  /** Weighs, and returns the log likelihood with every allocation summed out. */
  public double logLikelihood(Block block, Parameters at) {
    weigh(block, at);
    return sumOfLogTotals(block);
  }

  /** The same on the way to the statistics. It leaves each unit's {@link #logJoint} shifted. */
  public double logLikelihoodToAccumulate(Block block, Parameters at) {
    evaluateClasses(block, at, true);
    double normalisers = mixing.addUnitLogitsToAccumulate(block, at, logJoint);
    softmax.exponentiate(logJoint, block.units);
    return sumOfLogTotals(block) - normalisers - sumOfLogChancesOfEntry(block, at);
  }

  private double sumOfLogTotals(Block block) {
    if (!block.hasCopies()) {
      return softmax.sumOfLogTotals(block.units);
    }
    softmax.logTotals(byUnit, block.units);
    return block.total(byUnit);
  }

  /** The log likelihood for less work, since it leaves nothing else valid. */
  public double logLikelihoodAlone(Block block, Parameters at) {
    if (block.hasCopies()) {
      return logLikelihood(block, at);
    }
    evaluateClasses(block, at, false);
    double normalisers = mixing.addUnitLogits(block, at, logJoint);
    return softmax.sumOfLogTotals(logJoint, block.units)
        - normalisers
        - sumOfLogChancesOfEntry(block, at);
  }

  /**
   * The log likelihood of a block of anchors whose set j lies in component {@code labelling[j]}.
   */
  public double anchoredLogLikelihood(Block block, Parameters at, int[] labelling) {
    evaluate(block, at);
    double total = 0;
    for (int u = 0; u < block.units; u++) {
      total += block.copies(u) * logJoint[labelling[block.anchorSet[u]]][u];
    }
    return total;
  }

  /**
   * out[j][l] = the log likelihood of anchor set j, were it in component l. It cannot be in an
   * unlike one.
   */
  public void anchorTerms(Blocks blocks, Parameters at, double[][] out) {
    for (double[] set : out) {
      Arrays.fill(set, 0);
    }
    for (int b = 0; b < blocks.anchored(); b++) {
      Block block = blocks.get(b);
      evaluate(block, at);
      for (int l = 0; l < out.length; l++) {
        for (int u = 0; u < block.units; u++) {
          out[block.anchorSet[u]][l] += block.copies(u) * logJoint[l][u];
        }
      }
    }
    at.layout.exchangeability().fillUnlike(out, -Exchangeability.PROHIBITIVE);
  }
}
