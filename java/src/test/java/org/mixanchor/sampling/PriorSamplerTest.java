package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixanchor.Call;
import org.mixanchor.Example;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;

/**
 * The draws follow the density that a fit uses. By Stein's identity, under a density p the mean of
 * f · ∂ log p + ∂ f is zero for a bounded f; here each f is the arctangent of one parameter.
 */
class PriorSamplerTest {
  private static final int DRAWS = 6000;
  private static final double NUDGE = 1e-5;

  static Stream<Call> calls() {
    Stream<Call> usual =
        Stream.of(
                "gaussian own shared concomitant zero",
                "gaussian terms shared",
                "student limits",
                "negbinomial own zero",
                "Gamma own shared",
                "binomial intercept grouped",
                "gaussian slopes proportional grouped",
                "gaussian slopes free grouped")
            .map(options -> new Example(options, 40).call());
    Map<String, Object> given =
        Map.of("mean", List.of(1, 0, 2), "variance", List.of(4, 1, 0.2), "shape", 3, "rate", 2);
    return Stream.concat(
        usual, Stream.of(new Example("gaussian shared", 40).call().with("prior", given)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("calls")
  void drawsSatisfySteinsIdentity(Call call) {
    Request.run(
        request -> {
          check(request.problem());
          return new Outputs();
        },
        call.json(),
        new Inputs(call.doubles(), call.ints()),
        new Progress());
  }

  private static void check(Problem problem) {
    PriorSampler sampler = new PriorSampler(problem.prior(), problem.layout());
    RandomStream random = new RandomStream(1);
    int size = problem.layout().dimension();
    double[][] sums = new double[size][size + 1];
    double[][] squares = new double[size][size + 1];
    for (int t = 0; t < DRAWS; t++) {
      double[] x = sampler.draw(random).toVector();
      for (int a = 0; a < size; a++) {
        double score =
            (logDensity(problem, x, a, NUDGE) - logDensity(problem, x, a, -NUDGE)) / (2 * NUDGE);
        for (int b = 0; b <= size; b++) {
          double f = b == size ? 1 : Math.atan(x[b]);
          double term = f * score + (a == b ? 1 / (1 + x[a] * x[a]) : 0);
          sums[a][b] += term;
          squares[a][b] += term * term;
        }
      }
    }
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= size; b++) {
        assertEquals(0, sums[a][b] / Math.sqrt(squares[a][b]), 5, "score " + a + ", f " + b);
      }
    }
  }

  private static double logDensity(Problem problem, double[] x, int a, double nudge) {
    double[] nudged = x.clone();
    nudged[a] += nudge;
    Parameters at = new Parameters(problem.layout());
    at.setVector(nudged);
    return problem.prior().logDensity(at, true);
  }
}
