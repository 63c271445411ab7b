package org.mixanchor.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.mixanchor.em.Optimum;
import org.mixanchor.parameter.Parameters;

/** Which of a search's optima count, and which of those are kept. */
final class Ranking {
  static final int KEPT = 4;

  /** Objectives or standard coefficients that differ by less are the same. */
  static final double SAME = 0.01;

  /** An optimum this far behind on a sample will not lead on all the data. */
  static final double HOPELESS = 25;

  /** Optima of one height are the same if they are this close; EM stops anywhere on a ridge. */
  private static final double CLOSE = 0.25;

  private final Predicate<Parameters> sound;
  private final int most;

  private Ranking(Predicate<Parameters> sound, int most) {
    this.sound = sound;
    this.most = most;
  }

  /** Keeps more optima than the others do, since the sampler must weigh them all. */
  static Ranking ofAll() {
    return new Ranking(at -> true, 2 * KEPT);
  }

  static Ranking ofDistinctLines() {
    return new Ranking(Ranking::areDistinct, KEPT);
  }

  static Ranking withoutSpikes(SpuriousOptima spurious) {
    return new Ranking(at -> !spurious.hasSpike(at), KEPT);
  }

  /** How many optima come within this slack of the best. */
  static long reaching(Optimum best, List<Optimum> found, double slack) {
    return found.stream().filter(optimum -> optimum.objective() > best.objective() - slack).count();
  }

  /** Whether the optima behind the best matter in themselves. */
  boolean wantsRivals() {
    return most > KEPT;
  }

  boolean isSound(Optimum optimum) {
    return sound.test(optimum.parameters());
  }

  boolean isUsable(Optimum optimum, boolean mustConverge) {
    return (optimum.converged() || !mustConverge) && isSound(optimum);
  }

  /** The best few distinct optima: usable ones, unless there are none. */
  List<Optimum> best(List<Optimum> found, boolean mustConverge) {
    List<Optimum> ranked = new ArrayList<>(found);
    ranked.removeIf(optimum -> !Double.isFinite(optimum.objective()));
    if (ranked.isEmpty()) {
      throw new IllegalArgumentException(
          "The likelihood is not finite anywhere. Check the prior, and the data's scale.");
    }
    List<Optimum> usable = ranked.stream().filter(one -> isUsable(one, mustConverge)).toList();
    if (!usable.isEmpty()) {
      ranked = new ArrayList<>(usable);
    }
    ranked.sort(Comparator.comparingDouble(Optimum::objective).reversed());
    List<Optimum> kept = new ArrayList<>(ranked.subList(0, 1));
    for (Optimum optimum : ranked.subList(1, ranked.size())) {
      if (kept.size() < most
          && optimum.objective() > ranked.get(0).objective() - HOPELESS
          && kept.stream().noneMatch(other -> areSame(other, optimum))) {
        kept.add(optimum);
      }
    }
    return kept;
  }

  static boolean areSame(Optimum one, Optimum other) {
    return Math.abs(one.objective() - other.objective()) < SAME
        && Matching.of(one.parameters(), other.parameters()).gap() < CLOSE;
  }

  private static boolean areDistinct(Parameters at) {
    for (int j = 0; j < at.layout.k(); j++) {
      for (int l = 0; l < j; l++) {
        if (Matching.gap(at, j, at, l) < SAME) {
          return false;
        }
      }
    }
    return true;
  }
}
