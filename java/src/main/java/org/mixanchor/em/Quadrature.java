package org.mixanchor.em;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;

/**
 * A model with as many nodes of quadrature as its log likelihood needs at some parameters.
 *
 * @param model with no fewer nodes than it was given
 * @param refined whether it has more
 * @param error of that log likelihood, by two finer rules. It is zero if no response has nodes.
 */
public record Quadrature(Model model, boolean refined, double error) {
  /** No grid for one subject has more points, nor any one effect more nodes. */
  private static final int MOST_POINTS = 2100;

  private static final int MOST_NODES = 250;

  /** Adds nodes until the error is within the tolerance, or the grid would be too large. */
  public static Quadrature at(
      Model given, Data data, Parameters at, double tolerance, Progress progress) {
    Model model = given;
    long summed = model.responses().stream().filter(one -> one.component().nodes() > 0).count();
    if (summed == 0) {
      return new Quadrature(model, false, 0);
    }
    Blocks blocks = model.blocks(data);
    boolean refined = false;
    double total = 0;
    for (int r = 0; r < model.responses().size(); r++) {
      ComponentModel component = model.response(r).component();
      int nodes = component.nodes();
      if (nodes > 0) {
        IntToDoubleFunction error = errors(model, r, blocks, at, progress);
        while (error.applyAsDouble(nodes) > tolerance / (double) summed
            && finer(nodes) <= MOST_NODES
            && Math.pow(finer(nodes), component.effects()) <= MOST_POINTS) {
          nodes = finer(nodes);
          refined = true;
        }
        total += error.applyAsDouble(nodes);
        model = model.withNodes(r, nodes);
      }
    }
    return new Quadrature(model, refined, total);
  }

  /** 3, 5, 7, 9, 11, 15, 21, 31, 45, 67, … */
  private static int finer(int nodes) {
    return nodes < 11 ? nodes + 2 : (3 * nodes / 2 - 1) | 1;
  }

  /** Errors change sign from rule to rule, so two rules may agree by chance, but seldom three. */
  private static IntToDoubleFunction errors(
      Model model, int r, Blocks blocks, Parameters at, Progress progress) {
    Map<Integer, Double> known = new HashMap<>();
    IntToDoubleFunction height =
        nodes ->
            known.computeIfAbsent(
                nodes, n -> logLikelihood(model.withNodes(r, n), blocks, at, progress));
    return nodes -> {
      double finest = height.applyAsDouble(finer(finer(nodes)));
      return Math.abs(height.applyAsDouble(nodes) - finest)
          + Math.abs(height.applyAsDouble(finer(nodes)) - finest);
    };
  }

  private static double logLikelihood(
      Model model, Blocks blocks, Parameters at, Progress progress) {
    Densities densities = new Densities(model, blocks.capacity());
    double total = 0;
    for (int b = 0; b < blocks.size(); b++) {
      progress.check();
      total += densities.logLikelihood(blocks.get(b), at);
    }
    return total;
  }
}
