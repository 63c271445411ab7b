package org.mixanchor.request;

import java.util.List;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Rows;
import org.mixanchor.loo.PointwiseLikelihood;
import org.mixanchor.prediction.KnownSubjects;
import org.mixanchor.prediction.Membership;
import org.mixanchor.prediction.Posterior;
import org.mixanchor.prediction.Predictions;
import org.mixanchor.prediction.Replicates;
import org.mixanchor.prediction.SubjectDraws;

/** Requests that apply a fit's draws to rows. */
public final class Applying {
  private static final String FEWER = "Use fewer draws (`ndraws`) or fewer rows.";

  private Applying() {}

  public static Outputs membership(Request request) {
    boolean byDraw = request.settings.flag("byDraw", false);
    Posterior posterior = request.posterior(byDraw);
    int classes = posterior.layout().classes();
    if (byDraw) {
      requireTable(posterior, (long) classes * posterior.data().units(), "The memberships");
      return new Outputs().put("membership", finite(Membership.byDraw(posterior)));
    }
    Limits.requireArray(
        (double) classes * posterior.data().units(), "The memberships", "Use fewer rows.");
    double[] membership =
        Membership.of(
            posterior, request.anchors(posterior.data(), posterior.model()), request.hasResponse());
    return new Outputs().put("membership", finite(membership));
  }

  public static Outputs predict(Request request) {
    Posterior posterior = request.posterior(false);
    String type =
        request.settings.choice(
            "type",
            "mean",
            "meanOrMedian",
            "draws",
            "replicates",
            "effects",
            "ownMeans",
            "ownResponses");
    List<ResponseSettings> responses = request.settings.responses();
    if (type.equals("replicates")) {
      requireTable(posterior, posterior.data().rows(), "The replicates");
      double[][] tables = Replicates.of(posterior, request.random("replicates"));
      Outputs all = new Outputs();
      for (int r = 0; r < tables.length; r++) {
        all.put("values" + responses.get(r).suffix(), finite(tables[r]));
      }
      return all;
    }
    int response = request.settings.whole("response", 0, 0, responses.size() - 1);
    Rows rows = posterior.data().response(response);
    boolean grouped = posterior.data().isGrouped();
    if (grouped && !request.hasResponse()) {
      throw new IllegalArgumentException(
          "A subject's own expected responses need `y`. Give it, or leave `group` out.");
    }
    Anchors anchors =
        grouped ? request.anchors(posterior.data(), posterior.model()) : Anchors.none();
    if (type.equals("effects")) {
      if (!grouped || posterior.model().response(response).component().effects() == 0) {
        throw new IllegalArgumentException("`type` \"effects\" needs `effects` and `group`.");
      }
      double[][] moments =
          new KnownSubjects(posterior, response, anchors, Predictions.MIXTURE).effects();
      return new Outputs().put("values", finite(moments[0])).put("covariances", finite(moments[1]));
    }
    int component =
        request.settings.whole(
            "component", Predictions.MIXTURE, 0, posterior.layout().classes() - 1);
    Predictions predictions =
        new Predictions(
            posterior, response, anchors, component, request.settings.flag("marginal", false));
    if (type.equals("ownMeans") || type.equals("ownResponses")) {
      if (!grouped) {
        throw new IllegalArgumentException("`type` \"" + type + "\" needs `group` and `y`.");
      }
      requireTable(posterior, rows.count(), "The subjects' draws");
      boolean drawn = type.equals("ownResponses");
      double[] table = SubjectDraws.of(predictions, drawn, request.random("subjects"));
      return new Outputs().put("values", finite(table));
    }
    if (type.equals("draws")) {
      requireTable(posterior, rows.count(), "The expected responses");
      return new Outputs().put("values", finite(predictions.byDraw()));
    }
    Outputs outputs = new Outputs();
    if (type.equals("meanOrMedian")) {
      requireWorkspace(posterior, rows.grouping().largest());
      Predictions.Estimates estimates = predictions.meanOrMedian();
      outputs.put("values", finite(estimates.values())).put("medians", estimates.medians());
    } else {
      outputs.put("values", finite(predictions.mean()));
    }
    String interval = request.settings.choice("interval", "none", "credible", "prediction");
    if (!interval.equals("none")) {
      double level = request.settings.positive("level", 0.9);
      if (level >= 1) {
        throw new IllegalArgumentException("`level` must be between 0 and 1.");
      }
      requireWorkspace(posterior, rows.grouping().largest());
      outputs.put(
          "limits",
          predictions.interval(level, interval.equals("prediction"), request.random("intervals")));
    }
    return outputs;
  }

  public static Outputs logLikelihood(Request request) {
    Posterior posterior = request.posterior(true);
    requireWorkspace(posterior, 1);
    if (request.settings.choice("type", "draws", "loo").equals("loo")) {
      return new Outputs().put("values", PointwiseLikelihood.crossValidate(posterior));
    }
    requireTable(posterior, posterior.data().units(), "The log likelihood");
    return new Outputs().put("values", finite(PointwiseLikelihood.logLikelihood(posterior)));
  }

  private static void requireTable(Posterior posterior, long columns, String what) {
    Limits.requireArray((double) posterior.draws().length * columns, what, FEWER);
  }

  private static void requireWorkspace(Posterior posterior, int least) {
    double rows = Math.min(Math.max(Blocks.NARROW, least), posterior.data().rows());
    Limits.requireHeap(rows * posterior.draws().length * posterior.team().size(), "This", FEWER);
  }

  private static double[] finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "Some rows lie too far from the fit for the result to be finite.");
      }
    }
    return values;
  }
}
