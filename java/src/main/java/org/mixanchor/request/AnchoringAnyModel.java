package org.mixanchor.request;

import java.util.Arrays;
import java.util.Locale;
import org.mixanchor.anchor.CaseDeletion;
import org.mixanchor.anchor.LogLikelihoodTable;
import org.mixanchor.anchor.SureMembers;
import org.mixanchor.checks.StrengthOfDraws;
import org.mixanchor.data.Anchors;

/** Requests that choose and judge anchors for a model that another sampler fits. */
public final class AnchoringAnyModel {
  /** With fewer draws than this, covariances are mostly noise. */
  private static final int FEWEST_DRAWS = 10;

  /** How far each probability may have been rounded: to three decimals. */
  private static final double ROUNDING = 5.001e-4;

  /** The numbers held for each unit: the thin factor, the points, and a cluster's copy of them. */
  private static final double PER_UNIT = 80;

  private AnchoringAnyModel() {}

  public static Outputs fromLogLikelihood(Request request) {
    Settings settings = request.settings;
    int k = settings.required("k", 2, Limits.COMPONENTS);
    int m = settings.whole("m", 3, 1, Limits.ANCHORS);
    int draws = settings.required("ndraws", FEWEST_DRAWS, Integer.MAX_VALUE);
    var table = new LogLikelihoodTable(request.inputs.table("logLikelihood", draws), draws);
    requireUnits(k * m, table.units());
    if (table.looksTransposed()) {
      throw new IllegalArgumentException(
          "The log likelihood seems to be the wrong way round: its rows differ far more than its"
              + " columns. It needs a row for each draw and a column for each unit, so transpose"
              + " it. If it has them, drop the draws from before the chains settled.");
    }
    Limits.requireHeap(
        table.values().length + PER_UNIT * table.units(), "The log likelihood", "Use fewer units.");
    var method = new CaseDeletion(m, settings.choice("type", "cor", "cov").equals("cor"));
    return Selecting.put(
        new Outputs(), method.choose(table, k, request.random("anchors"), request.team));
  }

  public static Outputs fromMembership(Request request) {
    int k = request.settings.required("k", 2, Limits.COMPONENTS);
    int[] m = request.settings.wholes("m", k, 0, Limits.ANCHORS);
    if (m.length == 0) {
      m = new int[k];
      Arrays.fill(m, 3);
    }
    double[][] p = Inputs.columns(probabilities(request, "membership", 1, k), k);
    requireUnits(Arrays.stream(m).sum(), p[0].length);
    Anchors anchors = SureMembers.choose(p, m, request.team.progress());
    return Selecting.put(new Outputs(), anchors);
  }

  public static Outputs strength(Request request) {
    int k = request.settings.required("k", 2, Limits.COMPONENTS);
    int draws = request.settings.required("ndraws", 1, Integer.MAX_VALUE);
    double[] p = probabilities(request, "p", draws, k);
    int[] sets = request.inputs.indices("anchorComponents", k, p.length / k / draws);
    StrengthOfDraws found = StrengthOfDraws.of(p, sets, k, request.team.progress());
    return new Outputs()
        .put("shares", found.shares())
        .put("held", found.held())
        .put("mixing", found.exchanges());
  }

  /** An array whose last dimension is the components, over which it sums to one. */
  private static double[] probabilities(Request request, String name, int draws, int k) {
    double[] p = request.inputs.table(name, (long) draws * k);
    int rows = p.length / k;
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      double least = 0;
      for (int j = 0; j < k; j++) {
        sum += p[j * rows + row];
        least = Math.min(least, p[j * rows + row]);
      }
      if (least < 0 || Math.abs(sum - 1) > k * ROUNDING) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "`%s` must hold probabilities that sum to 1 over the components, but those from"
                    + " index %d %s.",
                name,
                row,
                least < 0 ? "include " + least : "sum to " + sum));
      }
    }
    return p;
  }

  private static void requireUnits(int anchors, int units) {
    if (anchors > units) {
      throw new IllegalArgumentException(
          "`m` asks for " + anchors + " anchors in all, but there are only " + units + " units.");
    }
  }
}
