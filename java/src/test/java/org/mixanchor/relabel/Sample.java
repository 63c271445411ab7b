package org.mixanchor.relabel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Team;

/** A sampler's output for a mixture of lines: mcmc[draw][component][parameter], z[draw][unit]. */
record Sample(double[] x, double[] y, double[][][] mcmc, int[][] z) {
  static final int PARAMETERS = 4;

  /** Draws scattered about k parallel lines {@code gap} apart, with their labels shuffled. */
  static Sample simulate(int draws, int n, int k, double gap, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = random.doubles(n, -1, 1).toArray();
    double[] y = new double[n];
    Arrays.setAll(y, i -> gap * (i % k) + x[i] + random.nextGaussian());
    Sample sample = new Sample(x, y, new double[draws][k][], new int[draws][n]);
    int[][] all = BruteForce.permutations(k);
    for (int t = 0; t < draws; t++) {
      // One labelling is the commonest. Without that, iterative ECR can stop at a pivot that
      // merges two components, as label.switching's does.
      int[] shuffle = all[t % 3 == 0 ? 0 : random.nextInt(all.length)];
      for (int j = 0; j < k; j++) {
        double intercept = random.nextGaussian(gap * shuffle[j], 0.5);
        sample.mcmc[t][j] = new double[] {intercept, random.nextGaussian(1, 0.3), 1, 1.0 / k};
      }
      double[][] p = sample.p(t);
      for (int i = 0; i < n; i++) {
        double uniform = random.nextDouble();
        for (int j = 0; j < k && uniform >= 0; j++) {
          sample.z[t][i] = j;
          uniform -= p[j][i];
        }
      }
    }
    return sample;
  }

  int draws() {
    return z.length;
  }

  int n() {
    return y.length;
  }

  int k() {
    return mcmc[0].length;
  }

  /** log(weight × density), up to a constant, at a column-major matrix of parameters. */
  double[] logTerms(double[] estimate) {
    int k = k();
    double[] table = new double[n() * k];
    for (int j = 0; j < k; j++) {
      double variance = estimate[2 * k + j];
      for (int i = 0; i < n(); i++) {
        double residual = y[i] - estimate[j] - estimate[k + j] * x[i];
        table[j * n() + i] =
            Math.log(estimate[3 * k + j] / Math.sqrt(variance))
                - residual * residual / variance / 2;
      }
    }
    return table;
  }

  double[] draw(int t) {
    return IntStream.range(0, k() * PARAMETERS)
        .mapToDouble(c -> mcmc[t][c % k()][c / k()])
        .toArray();
  }

  /** One draw's membership probabilities, by component and unit. */
  double[][] p(int t) {
    double[] table = logTerms(draw(t));
    double[][] p = new double[k()][n()];
    for (int j = 0; j < k(); j++) {
      for (int i = 0; i < n(); i++) {
        p[j][i] = Math.exp(table[j * n() + i]);
      }
    }
    return BruteForce.normalise(p);
  }

  /** SJW's steps from a draw until the estimate settles, as a caller of the engine takes them. */
  Relabelled iterateSjw(int start, Stopping stopping, Team team) {
    double[] estimate = draw(start);
    for (int iteration = 1; ; iteration++) {
      Sjw.Step step = Sjw.step(allocations(), parameters(), logTerms(estimate), team);
      boolean converged = true;
      for (int cell = 0; cell < estimate.length; cell++) {
        converged &= Math.abs(step.estimate()[cell] - estimate[cell]) <= stopping.threshold();
      }
      if (converged || iteration == stopping.maxIterations()) {
        return new Relabelled(step.permutations(), iteration, converged);
      }
      estimate = step.estimate();
    }
  }

  ProbabilityArray probabilities() {
    double[] flat = new double[draws() * n() * k()];
    for (int t = 0; t < draws(); t++) {
      double[][] p = p(t);
      for (int cell = 0; cell < n() * k(); cell++) {
        flat[cell * draws() + t] = p[cell / n()][cell % n()];
      }
    }
    return new ProbabilityArray(flat, draws(), n(), k());
  }

  AllocationArray allocations() {
    int[] flat = new int[draws() * n()];
    Arrays.setAll(flat, at -> z[at % draws()][at / draws()]);
    return new AllocationArray(flat, draws(), n(), k());
  }

  ParameterArray parameters() {
    double[] flat = new double[draws() * k() * PARAMETERS];
    Arrays.setAll(flat, at -> mcmc[at % draws()][at / draws() % k()][at / draws() / k()]);
    return new ParameterArray(flat, draws(), k(), PARAMETERS);
  }
}
