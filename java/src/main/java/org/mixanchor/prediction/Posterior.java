package org.mixanchor.prediction;

import java.util.function.IntFunction;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/**
 * Draws beside the rows to apply them to, both on the user's scale.
 *
 * @param model the mixture
 * @param data the fit's own rows, or new ones
 * @param draws at least one
 * @param team for the work
 */
public record Posterior(Model model, Data data, Parameters[] draws, Team team) {
  /** Work on one block, for all the draws, while the block is in the cache. */
  public interface Visitor {
    void visit(Block block, Densities densities, int worker);
  }

  public Layout layout() {
    return model.layout();
  }

  Blocks blocks() {
    return model.blocks(data);
  }

  public Blocks narrowBlocks() {
    return model.narrowBlocks(data);
  }

  /** Visits the blocks on the team's threads. */
  public void forEach(String phase, Blocks blocks, Visitor visitor) {
    Densities[] densities = Densities.array(model, blocks, team.size());
    team.progress().begin(phase, blocks.size());
    team.run(
        blocks.size(),
        (b, worker) -> {
          visitor.visit(blocks.get(b), densities[worker], worker);
          team.progress().advance(1);
        });
  }

  /** Values for a block's rows of one response, under each draw in turn. */
  interface RowValues {
    IntFunction<double[]> of(Block block, Densities densities);
  }

  /** Column-major draws × a response's rows. */
  double[] table(String phase, int response, RowValues values) {
    double[] table = new double[draws.length * data.response(response).count()];
    forEach(
        phase,
        narrowBlocks(),
        (block, densities, worker) -> {
          RowBlock rows = block.responses[response];
          IntFunction<double[]> byDraw = values.of(block, densities);
          for (int t = 0; rows.rows > 0 && t < draws.length; t++) {
            store(byDraw.apply(t), rows, t, table);
          }
        });
    return table;
  }

  /** Writes one draw's values of some rows into such a table. */
  void store(double[] values, RowBlock rows, int t, double[] table) {
    for (int i = 0; i < rows.rows; i++) {
      table[t + draws.length * rows.row[i]] = values[i];
    }
  }

  /** A draw, unless the work was cancelled. */
  public Parameters draw(int t) {
    team.progress().check();
    return draws[t];
  }
}
