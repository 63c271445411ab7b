package org.mixanchor.numeric;

import java.util.Arrays;

/** Weighted k-means from many k-means++ starts, on points held as an array a coordinate. */
public final class KMeans {
  /** The starts compete on this many points; only the winner sees them all. */
  private static final int SAMPLE = 2000;

  private static final int MOST_STEPS = 100;
  private static final int STEPS_ON_ALL = 10;

  private final double[][] points;
  private final double[] weights;
  private final int n;
  private final double[][] centres;
  private final int[] cluster;
  private final double[] nearest;
  private final double[] distance;

  private KMeans(double[][] points, double[] weights, double[][] centres) {
    this.points = points;
    this.weights = weights;
    this.centres = centres;
    n = weights.length;
    cluster = new int[n];
    nearest = new double[n];
    distance = new double[n];
  }

  /** The best of so many starts. With fewer distinct points than k, some clusters are empty. */
  public static KMeans fit(
      double[][] points, double[] weights, int k, int starts, RandomStream random, Team team) {
    int n = weights.length;
    int[] sample = random.sample(n, Math.min(n, SAMPLE));
    double[][] some = Kernels.pick(points, sample);
    double[] someWeights = Kernels.pick(weights, sample);
    double[][][] found = new double[starts][k][points.length];
    double[] scatter = new double[starts];
    team.run(
        starts,
        (start, worker) -> {
          KMeans trial = new KMeans(some, someWeights, found[start]);
          trial.seed(random.child(start));
          scatter[start] = trial.refine(MOST_STEPS, team.progress());
        });
    int best = 0;
    for (int start = 1; start < starts; start++) {
      best = scatter[start] < scatter[best] ? start : best;
    }
    KMeans all = new KMeans(points, weights, found[best]);
    all.refine(STEPS_ON_ALL, team.progress());
    return all;
  }

  /** Each point's cluster. */
  public int[] clusters() {
    return cluster;
  }

  /** Each point's squared distance from a centre, valid until the next call. */
  public double[] distancesFrom(int centre) {
    Arrays.fill(distance, 0);
    for (int d = 0; d < points.length; d++) {
      double[] coordinate = points[d];
      double at = centres[centre][d];
      for (int i = 0; i < n; i++) {
        distance[i] += (coordinate[i] - at) * (coordinate[i] - at);
      }
    }
    return distance;
  }

  private void seed(RandomStream random) {
    Arrays.fill(nearest, 1);
    for (int centre = 0; centre < centres.length; centre++) {
      double left = random.uniform() * Kernels.dot(nearest, weights, n);
      int chosen = 0;
      while (chosen < n - 1 && left >= nearest[chosen] * weights[chosen]) {
        left -= nearest[chosen] * weights[chosen];
        chosen++;
      }
      for (int d = 0; d < points.length; d++) {
        centres[centre][d] = points[d][chosen];
      }
      claim(centre);
    }
  }

  /** Lloyd's steps; returns the weighted sum of squares. */
  private double refine(int steps, Progress progress) {
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; ; step++) {
      for (int centre = 0; centre < centres.length; centre++) {
        progress.check();
        claim(centre);
      }
      double scatter = Kernels.dot(nearest, weights, n);
      if (step == steps || scatter >= before) {
        return scatter;
      }
      before = scatter;
      recentre();
    }
  }

  private void claim(int centre) {
    distancesFrom(centre);
    for (int i = 0; i < n; i++) {
      if (centre == 0 || distance[i] < nearest[i]) {
        nearest[i] = distance[i];
        cluster[i] = centre;
      }
    }
  }

  private void recentre() {
    double[] size = new double[centres.length];
    for (int i = 0; i < n; i++) {
      size[cluster[i]] += weights[i];
    }
    for (int d = 0; d < points.length; d++) {
      double[] total = new double[centres.length];
      for (int i = 0; i < n; i++) {
        total[cluster[i]] += weights[i] * points[d][i];
      }
      for (int centre = 0; centre < centres.length; centre++) {
        if (size[centre] > 0) {
          centres[centre][d] = total[centre] / size[centre];
        }
      }
    }
  }
}
