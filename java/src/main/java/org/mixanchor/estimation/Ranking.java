package org.mixanchor.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mixanchor.parameter.Parameters;

/** Which of a search's optima count, and which of those lead. */
final class Ranking {
  static final int LEADERS = 4;

  /** Objectives or standard coefficients that differ by less are the same. */
  static final double SAME = 0.01;

  /** An optimum this far behind on a sample will not lead on all the data. */
  private static final double HOPELESS = 25;

  private final Predicate<Parameters> sound;

  private Ranking(Predicate<Parameters> sound) {
    this.sound = sound;
  }

  static Ranking ofAll() {
    return new Ranking(at -> true);
  }

  static Ranking ofDistinctLines() {
    return new Ranking(Ranking::areDistinct);
  }

  static Ranking withoutSpikes(double rows) {
    return new Ranking(at -> !isSpike(at, rows));
  }

  /** How many optima come within this slack of the best. */
  static long reaching(Optimum best, List<Optimum> found, double slack) {
    return found.stream().filter(optimum -> optimum.objective() > best.objective() - slack).count();
  }

  boolean isSound(Optimum optimum) {
    return sound.test(optimum.parameters());
  }

  boolean isUsable(Optimum optimum, boolean mustConverge) {
    return (optimum.converged() || !mustConverge) && isSound(optimum);
  }

  /** The best few distinct optima: usable ones, unless there are none. */
  List<Optimum> leaders(List<Optimum> found, boolean mustConverge) {
    List<Optimum> ranked = new ArrayList<>(found);
    ranked.removeIf(optimum -> !Double.isFinite(optimum.objective()));
    if (ranked.isEmpty()) {
      throw new IllegalArgumentException(
          "The likelihood is not finite anywhere. Check the prior, and the data's scale.");
    }
    if (ranked.stream().anyMatch(optimum -> isUsable(optimum, mustConverge))) {
      ranked.removeIf(optimum -> !isUsable(optimum, mustConverge));
    }
    ranked.sort(Comparator.comparingDouble(Optimum::objective).reversed());
    List<Optimum> leaders = new ArrayList<>();
    double last = Double.POSITIVE_INFINITY;
    for (Optimum optimum : ranked) {
      boolean hopeful = optimum.objective() > ranked.get(0).objective() - HOPELESS;
      if (leaders.size() < LEADERS && hopeful && optimum.objective() < last - SAME) {
        leaders.add(optimum);
        last = optimum.objective();
      }
    }
    return leaders.isEmpty() ? List.of(ranked.get(0)) : leaders;
  }

  private static boolean areDistinct(Parameters at) {
    for (int j = 0; j < at.layout.k(); j++) {
      for (int l = 0; l < j; l++) {
        double gap = 0;
        for (int d = 0; d < at.dispersions[j].length; d++) {
          gap = Math.max(gap, Math.abs(at.dispersions[j][d] - at.dispersions[l][d]));
        }
        for (int a = 0; a < at.layout.p(); a++) {
          double apart = Math.abs(at.coefficients[j][a] - at.coefficients[l][a]);
          gap = Math.max(gap, apart * Math.exp(at.logPrecision(j) / 2));
        }
        if (gap < SAME) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a component with its own variance has shrunk onto a handful of rows. */
  private static boolean isSpike(Parameters at, double rows) {
    double widest = IntStream.range(0, at.layout.k()).mapToDouble(at::logPrecision).min().orElse(0);
    for (int j = 0; j < at.layout.precisions(); j++) {
      boolean few =
          at.layout.concomitants() == 0 && rows * Math.exp(at.logits[j][0]) < at.layout.p() + 4;
      if (at.logPrecision(j) - widest > Math.log(few ? 1e2 : 1e7)) {
        return true;
      }
    }
    return false;
  }
}
