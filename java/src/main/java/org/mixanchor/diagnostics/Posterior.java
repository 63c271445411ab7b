package org.mixanchor.diagnostics;

import org.mixanchor.model.Block;
import org.mixanchor.model.Blocks;
import org.mixanchor.model.Data;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Parameters;
import org.mixanchor.model.Shape;
import org.mixanchor.numeric.Team;

/**
 * Draws beside the rows to apply them to, both on the user's scale.
 *
 * @param data the fit's own rows, or new ones
 * @param draws at least one
 * @param team for the work
 */
public record Posterior(Data data, Parameters[] draws, Team team) {
  /** Work on one block, for all the draws, while the block is in the cache. */
  interface Visitor {
    void visit(Block block, Densities densities, int worker);
  }

  public Shape shape() {
    return draws[0].shape;
  }

  Blocks blocks() {
    return Blocks.of(data, shape().family());
  }

  /** Visits the blocks on the team's threads. */
  void forEach(String phase, Blocks blocks, Visitor visitor) {
    Densities[] densities = Densities.array(shape(), blocks, team.size());
    team.progress().begin(phase, blocks.size());
    team.run(
        blocks.size(),
        (b, worker) -> {
          visitor.visit(blocks.get(b), densities[worker], worker);
          team.progress().advance(1);
        });
  }

  /** A draw, unless the work was cancelled. */
  Parameters draw(int t) {
    team.progress().check();
    return draws[t];
  }
}
