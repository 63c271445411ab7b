package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixanchor.Call;
import org.mixanchor.Example;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;

/**
 * The gradient of every model's log posterior, weights and prior too, against finite differences.
 */
class GradientTest {
  private static final double NUDGE = 1e-5;

  static List<Example> examples() {
    return Example.all(40);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void matchesFiniteDifferences(Example example) {
    Call call = example.call();
    Request.run(
        request -> {
          check(request.problem());
          return new Outputs();
        },
        call.json(),
        new Inputs(call.doubles(), call.ints()),
        new Progress());
  }

  /** The marginal move's pass takes a shorter way than the E step does. */
  private static void checkShorterPass(Problem problem, double[] vector) {
    Parameters at = new Parameters(problem.layout());
    at.setVector(vector);
    Blocks blocks = problem.blocks(Anchors.none());
    Densities densities = new Densities(problem.model(), blocks.capacity());
    assertEquals(
        densities.logLikelihood(blocks.get(0), at),
        densities.logLikelihoodAlone(blocks.get(0), at),
        1e-9);
  }

  private static void check(Problem problem) {
    Anchors anchors = new Anchors(new int[] {0, 2}, new int[] {0, 1}, true);
    Marginal marginal = new Marginal(problem, problem.blocks(anchors), new Team(1, new Progress()));
    int[] labelling = {1, 0};
    SplittableRandom random = new SplittableRandom(1);
    double[] at =
        Arrays.stream(problem.pooled().toVector())
            .map(v -> v + random.nextDouble(-0.4, 0.4))
            .toArray();
    marginal.logDensity(at, labelling);
    double[] gradient = marginal.gradient();
    checkShorterPass(problem, at);
    for (int a = 0; a < at.length; a++) {
      double[] nudged = at.clone();
      nudged[a] += NUDGE;
      double above = marginal.logDensity(nudged, labelling);
      nudged[a] -= 2 * NUDGE;
      double slope = (above - marginal.logDensity(nudged, labelling)) / (2 * NUDGE);
      assertEquals(slope, gradient[a], 1e-4 * (1 + Math.abs(slope)), "parameter " + a);
    }
  }
}
