package org.mixanchor.anchor;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixanchor.checks.AnchorStrength;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.em.Mixture;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.Parameters;

/**
 * Anchors that are typical of their component at a mode. The unit with the longest odds is often an
 * outlier, which says little of the component and may belong to none.
 */
public final class TypicalAnchors {
  /** The share of a component's units, those of least density, that are passed over. */
  private static final double OUTLYING = 0.1;

  /** Longer log odds than these hold the labels no better. */
  private static final double CERTAIN = 30;

  /** The least probability of a component's later anchors, and of one for a level's sake. */
  private static final double LIKELY = 0.75;

  private static final double SURE = 0.95;

  /** Anchors use the data twice, so each one beyond need makes the intervals too narrow. */
  private static final int MOST = 3;

  /**
   * The labels hold when all other labellings have less than this share at the mode. Away from the
   * mode they have far more: 1e-7 there is about 2% of the draws.
   */
  private static final double DOUBT = 1e-7;

  private static final int LARGE_LEVEL = 50;

  /** About so many units set the quantiles of density. */
  private static final int SAMPLE = 5000;

  private final Mixture problem;
  private final Parameters mode;

  /** Each unit's likeliest component (−1 if none is more likely than not) and its log odds. */
  private final int[] component;

  private final double[] logOdds;

  /** Its log density there for each row, less the component's median. */
  private final double[] density;

  private final boolean[] outlying;

  private final int[][] levels;

  /** {@code levels} holds, for each factor, each unit's level. */
  public TypicalAnchors(Mixture problem, Parameters mode, int[][] levels, Progress progress) {
    this.problem = problem;
    this.mode = mode;
    this.levels = levels.clone();
    Data data = problem.data();
    component = new int[data.units()];
    logOdds = new double[data.units()];
    density = new double[data.units()];
    outlying = new boolean[data.units()];
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model(), blocks.capacity());
    for (int b = 0; b < blocks.size(); b++) {
      progress.check();
      Block block = blocks.get(b);
      densities.evaluate(block, mode);
      for (int u = 0; u < block.units; u++) {
        int best = 0;
        for (int j = 1; j < mode.layout.k(); j++) {
          best = densities.logJoint[j][u] > densities.logJoint[best][u] ? j : best;
        }
        int unit = block.unit[u];
        logOdds[unit] = Math.min(CERTAIN, densities.logOdds(best, u));
        component[unit] = logOdds[unit] > 0 && !data.isAllZero(unit) ? best : -1;
        density[unit] = densities.logJoint[best][u] / Math.max(1, data.rows(unit));
      }
    }
    for (int j = 0; j < mode.layout.k(); j++) {
      centreDensities(members(j).toArray());
      for (int[] level : levels) {
        // The level's coefficient bends to such a unit, so its density does not show it up.
        Set<Integer> lone = levelsOfOneOutlier(j, level);
        members(j).filter(u -> lone.contains(level[u])).forEach(u -> outlying[u] = true);
      }
    }
  }

  private IntStream members(int j) {
    return IntStream.range(0, component.length).filter(u -> component[u] == j);
  }

  private void centreDensities(int[] members) {
    int stride = 1 + members.length / SAMPLE;
    List<Integer> sorted =
        IntStream.iterate(0, at -> at < members.length, at -> at + stride)
            .mapToObj(at -> members[at])
            .sorted(Comparator.comparingDouble(u -> density[u]))
            .toList();
    double least = quantile(sorted, OUTLYING);
    double median = quantile(sorted, 0.5);
    for (int u : members) {
      outlying[u] = density[u] < least;
      density[u] -= median;
    }
  }

  private double quantile(List<Integer> sorted, double probability) {
    double left = probability * sorted.stream().mapToDouble(problem.data()::copies).sum();
    for (int u : sorted) {
      left -= problem.data().copies(u);
      if (left < 0) {
        return density[u];
      }
    }
    return 0;
  }

  /** Whether unit u makes the better anchor: by being likely, typical, surer, nearer the median. */
  private boolean isBetter(int u, int other) {
    if (reaches(u, LIKELY) != reaches(other, LIKELY)) {
      return reaches(u, LIKELY);
    }
    if (outlying[u] != outlying[other]) {
      return !outlying[u];
    }
    if (!outlying[u] && logOdds[u] != logOdds[other]) {
      return logOdds[u] > logOdds[other];
    }
    return Math.abs(density[u]) < Math.abs(density[other]);
  }

  private boolean reaches(int u, double probability) {
    return logOdds[u] > Math.log(probability / (1 - probability));
  }

  /**
   * The best unit of each component. One that is likeliest for no unit keeps its anchor in {@code
   * otherwise}, which has one for each.
   */
  Anchors first(Anchors otherwise) {
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    for (int a = 0; a < otherwise.size(); a++) {
      if (members(otherwise.set()[a]).findAny().isEmpty()) {
        chosen.put(otherwise.unit()[a], otherwise.set()[a]);
      }
    }
    for (int j = 0; j < problem.layout().k(); j++) {
      addBest(chosen, j, u -> true, u -> 0);
    }
    boolean complete = chosen.values().stream().distinct().count() == problem.layout().k();
    return complete ? anchors(chosen) : otherwise;
  }

  /** The fewest that hold the labels; for {@code otherwise}, see {@link #first}. */
  Anchors fewest(Anchors otherwise) {
    Anchors anchors = first(otherwise);
    for (int count = 1;
        count < MOST && AnchorStrength.alpha(problem, anchors, mode) < 1 - DOUBT;
        count++) {
      anchors = more(anchors);
    }
    return anchors;
  }

  /** Gives each component one more, if it has another unit that is likely. */
  Anchors more(Anchors given) {
    Map<Integer, Integer> chosen = byUnit(given);
    for (int j = 0; j < problem.layout().k(); j++) {
      addBest(chosen, j, u -> reaches(u, LIKELY), u -> 0);
    }
    return anchors(chosen);
  }

  /**
   * Gives each component an anchor in every level that has none, if a unit there is sure. When each
   * component has its own effect of a factor, nothing ties the upper line in one level to the upper
   * line in another, and the lines can trade places within a level that has no anchor.
   */
  public Anchors inEachLevel(Anchors given) {
    Map<Integer, Integer> chosen = byUnit(given);
    for (int j = 0; j < problem.layout().k(); j++) {
      for (int[] level : levels) {
        int own = j;
        Set<Integer> held =
            chosen.keySet().stream()
                .filter(u -> chosen.getOrDefault(u, -1) == own)
                .map(u -> level[u])
                .collect(Collectors.toCollection(HashSet::new));
        held.addAll(levelsOfOneOutlier(j, level));
        addBest(chosen, j, u -> reaches(u, SURE) && !held.contains(level[u]), u -> level[u]);
      }
    }
    return anchors(chosen);
  }

  /** The large levels in which a single unit is sure of component j, and so is not typical. */
  private Set<Integer> levelsOfOneOutlier(int j, int[] level) {
    Map<Integer, double[]> allAndSure = new HashMap<>();
    for (int u = 0; u < level.length; u++) {
      double[] counts = allAndSure.computeIfAbsent(level[u], unused -> new double[2]);
      counts[0] += problem.data().copies(u);
      counts[1] += component[u] == j && reaches(u, SURE) ? problem.data().copies(u) : 0;
    }
    allAndSure.values().removeIf(counts -> counts[0] < LARGE_LEVEL || counts[1] != 1);
    return allAndSure.keySet();
  }

  /** Adds component j's best eligible unit in each stratum. */
  private void addBest(
      Map<Integer, Integer> chosen, int j, IntPredicate eligible, IntUnaryOperator stratum) {
    Map<Integer, Integer> best = new LinkedHashMap<>();
    members(j)
        .filter(eligible)
        .forEach(
            u -> {
              Integer held = best.get(stratum.applyAsInt(u));
              if ((held == null || isBetter(u, held)) && !chosen.containsKey(u)) {
                best.put(stratum.applyAsInt(u), u);
              }
            });
    best.values().forEach(u -> chosen.put(u, j));
  }

  private static Map<Integer, Integer> byUnit(Anchors anchors) {
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    for (int a = 0; a < anchors.size(); a++) {
      chosen.put(anchors.unit()[a], anchors.set()[a]);
    }
    return chosen;
  }

  private static Anchors anchors(Map<Integer, Integer> chosen) {
    return new Anchors(
        chosen.keySet().stream().mapToInt(u -> u).toArray(),
        chosen.values().stream().mapToInt(j -> j).toArray(),
        false);
  }
}
