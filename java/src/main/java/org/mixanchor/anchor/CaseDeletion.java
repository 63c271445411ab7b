package org.mixanchor.anchor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Mixture;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.KMeans;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.sparse.SparseProblem;

/**
 * Anchors from clusters of the units' case-deletion weights.
 *
 * @param m anchors for each component
 * @param correlation whether to cluster the log weights' correlations, or their covariances
 */
public record CaseDeletion(int m, boolean correlation) implements AnchorMethod {
  /** A smaller gain in the log posterior may be only where EM stopped. */
  private static final double GAIN = 0.01;

  private static final int STARTS = 60;

  /** A cluster is filled up to this many units more than it must give. */
  private static final int SPARE = 2;

  /**
   * The clusters and their anchors.
   *
   * @param cluster of each unit
   * @param anchors a set for each cluster
   */
  public record Clustering(int[] cluster, Anchors anchors) {}

  @Override
  public Optimum choose(Problem problem, RandomStream random, Team team) {
    Influence influence = Influence.of(problem, correlation, random, team);
    return modeOf(problem, cluster(problem, influence, random, team), random, team);
  }

  @Override
  public Optimum choose(SparseProblem problem, RandomStream random, Team team) {
    Influence influence = Influence.of(problem, correlation, random, team);
    return bestPlaces(
        problem,
        cluster(problem, influence, random, team),
        anchors -> AnchorMethod.withMode(problem, anchors, random.child(-3), team));
  }

  /**
   * The mode under a clustering's anchors. Clusters know nothing of the components' terms, so those
   * of unlike components trade places for as long as that gains.
   */
  public static Optimum modeOf(Problem problem, Clustering found, RandomStream random, Team team) {
    return bestPlaces(
        problem, found, anchors -> AnchorMethod.withMode(problem, anchors, random.child(-3), team));
  }

  private static Optimum bestPlaces(
      Mixture problem, Clustering found, Function<Anchors, Optimum> withMode) {
    Optimum best = withMode.apply(found.anchors());
    int[][] swaps = problem.layout().exchangeability().unlikeSwaps();
    for (int at = 0, idle = 0; idle < swaps.length; at++, idle++) {
      Anchors anchors = best.anchors().renumbered(swaps[at % swaps.length]);
      Optimum other = withMode.apply(anchors);
      if (other.objective() > best.objective() + GAIN) {
        best = other;
        idle = 0;
      }
    }
    return best;
  }

  /** Clusters a model's units. Possible structural zeros neither shape a cluster nor anchor one. */
  public Clustering cluster(Mixture problem, Influence influence, RandomStream parent, Team team) {
    double[] copies = problem.data().copies();
    Arrays.setAll(copies, u -> problem.data().isAllZero(u) ? 0 : copies[u]);
    return cluster(influence.points(), copies, problem.layout().k(), parent, team);
  }

  /** Anchors from draws of any one-group model. The larger a cluster, the lower its number. */
  public Anchors choose(LogLikelihoodTable table, int k, RandomStream random, Team team) {
    double[] copies = new double[table.units()];
    Arrays.fill(copies, 1);
    double[][] factor = table.factor(correlation, random.child(-1), team);
    Clustering found =
        cluster(Influence.of(factor, copies, false, team).points(), copies, k, random, team);
    int[] size = new int[k];
    Arrays.stream(found.cluster()).forEach(j -> size[j]++);
    return found
        .anchors()
        .renumbered(
            IntStream.range(0, k)
                .boxed()
                .sorted(Comparator.comparingInt(j -> -size[j]))
                .mapToInt(j -> j)
                .toArray());
  }

  /** Clusters the points, and takes the unit nearest each of a cluster's m sub-centres. */
  private Clustering cluster(
      double[][] points, double[] copies, int k, RandomStream parent, Team team) {
    RandomStream random = parent.child(-2);
    boolean[] taken = new boolean[copies.length];
    for (int u = 0; u < copies.length; u++) {
      taken[u] = copies[u] == 0;
    }
    team.progress().begin("Clustering the cases", k + 1);
    KMeans clusters = KMeans.fit(points, copies, k, STARTS, random.child(k), team);
    int[] cluster = clusters.clusters();
    int[] size = new int[k];
    Arrays.stream(cluster).forEach(j -> size[j]++);

    int[] unit = new int[k * m];
    // Small clusters choose first, as they have the least choice.
    for (int j :
        IntStream.range(0, k).boxed().sorted(Comparator.comparingInt(c -> size[c])).toList()) {
      team.progress().advance(1);
      int[] members = members(clusters, j, taken);
      double[] weights = Arrays.stream(members).mapToDouble(u -> copies[u]).toArray();
      KMeans parts =
          KMeans.fit(Kernels.pick(points, members), weights, m, STARTS, random.child(j), team);
      for (int part = 0; part < m; part++) {
        unit[j * m + part] = nearest(members, parts.distancesFrom(part), taken);
        taken[unit[j * m + part]] = true;
      }
    }
    int[] set = IntStream.range(0, unit.length).map(a -> a / m).toArray();
    return new Clustering(cluster, new Anchors(unit, set, false));
  }

  /** A cluster's units that are still free; a small one borrows those nearest its centre. */
  private int[] members(KMeans clusters, int j, boolean[] taken) {
    int[] cluster = clusters.clusters();
    int[] free = IntStream.range(0, cluster.length).filter(u -> !taken[u]).toArray();
    int[] own = Arrays.stream(free).filter(u -> cluster[u] == j).toArray();
    if (own.length >= m + SPARE) {
      return own;
    }
    double[] distance = clusters.distancesFrom(j);
    double[] ofFree = Arrays.stream(free).mapToDouble(u -> distance[u]).toArray();
    boolean[] used = new boolean[cluster.length];
    Arrays.stream(own).forEach(u -> used[u] = true);
    int[] filled = Arrays.copyOf(own, Math.min(m + SPARE, free.length));
    for (int at = own.length; at < filled.length; at++) {
      filled[at] = nearest(free, ofFree, used);
      used[filled[at]] = true;
    }
    return filled;
  }

  private static int nearest(int[] units, double[] distance, boolean[] taken) {
    int best = -1;
    for (int at = 0; at < units.length; at++) {
      if (!taken[units[at]] && (best < 0 || distance[at] < distance[best])) {
        best = at;
      }
    }
    return units[best];
  }
}
