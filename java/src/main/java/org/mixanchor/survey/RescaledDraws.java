package org.mixanchor.survey;

import java.util.Arrays;
import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Draws;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.search.Matching;

/**
 * Rescales each draw by the {@link Sandwich} of the mode that it lies nearest, about the mean of
 * that mode's draws. Stretching them all about one mean would move the modes themselves, and so it
 * would with labels that switch: a draw is numbered as its mode is, and then gets its labels back.
 */
public final class RescaledDraws {
  private RescaledDraws() {}

  /** A draw whose component {@code order[j]} has become j. */
  private record Placed(int mode, int[] order, double[] vector, double logDensity) {}

  /** The draws, given and returned, are on the user's scale. */
  public static Draws of(Problem problem, List<Sandwich> modes, Draws draws, Progress progress) {
    progress.begin("Rescaling to the design", 2L * draws.count());
    Placed[] placed = new Placed[draws.count()];
    double[][] means = new double[modes.size()][problem.layout().dimension()];
    int[] counts = new int[modes.size()];
    for (int t = 0; t < placed.length; t++) {
      Parameters draw = draws.get(t);
      problem.scaling().toStandard(draw);
      placed[t] = place(draw, modes);
      double[] mean = means[placed[t].mode()];
      Kernels.add(mean, placed[t].vector(), mean, mean.length);
      counts[placed[t].mode()]++;
      progress.advance(1);
    }
    for (int m = 0; m < means.length; m++) {
      Kernels.scale(means[m], 1.0 / Math.max(1, counts[m]), means[m], means[m].length);
    }
    Draws rescaled = new Draws(problem.layout(), placed.length);
    DrawRecorder recorder = new DrawRecorder(problem, problem.collapsedBlocks(Anchors.none()));
    Parameters moved = new Parameters(problem.layout());
    for (int t = 0; t < placed.length; t++) {
      Placed own = placed[t];
      moved.setVector(modes.get(own.mode()).rescale(own.vector(), means[own.mode()]));
      recorder.write(rescaled, t, moved, inverse(own.order()));
      progress.advance(1);
    }
    return rescaled;
  }

  /**
   * Matching looks at the lines alone, so where they overlap the draw's own order may be nearer.
   */
  private static Placed place(Parameters draw, List<Sandwich> modes) {
    int[] identity = draw.layout.identity();
    Placed best = new Placed(0, identity, draw.toVector(), Double.NEGATIVE_INFINITY);
    for (int m = 0; m < modes.size(); m++) {
      int[] matched = Matching.of(modes.get(m).mode, draw).order();
      boolean same = Arrays.equals(matched, identity);
      for (int[] order : same ? List.of(identity) : List.of(identity, matched)) {
        double[] vector = draw.renumbered(order).toVector();
        double density = modes.get(m).logDensity(vector);
        best = density > best.logDensity() ? new Placed(m, order, vector, density) : best;
      }
    }
    return best;
  }

  private static int[] inverse(int[] order) {
    int[] inverse = new int[order.length];
    for (int j = 0; j < order.length; j++) {
      inverse[order[j]] = j;
    }
    return inverse;
  }
}
