package org.mixanchor.approximation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Answers;
import org.mixanchor.Call;
import org.mixanchor.Example;
import org.mixanchor.Joint;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;

/**
 * The gradient of every model's log posterior, weights and prior too, against finite differences.
 */
class GradientTest {
  private static final double NUDGE = 1e-5;

  static List<Example> examples() {
    Stream<Example> others =
        Stream.of(
                "gaussian terms shared offset",
                "poisson terms shared zero",
                "gaussian terms slopes grouped",
                "gaussian ar1 slope weights grouped")
            .map(options -> new Example(options, 40));
    return Stream.concat(Example.all(40).stream(), others).toList();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void matchesFiniteDifferences(Example example) {
    // The scores are those of the integral, so they match a sum only if that is accurate.
    check(example.call().with("nodes", 21));
  }

  @ParameterizedTest
  @MethodSource("org.mixanchor.ExcessZerosTest#calls")
  void matchesThemWithExcessZeros(Call call) {
    check(call);
  }

  @ParameterizedTest
  @MethodSource("org.mixanchor.EventsTest#calls")
  void matchesThemForTimesToAnEvent(Call call) {
    check(call);
  }

  static List<Joint> joints() {
    return Joint.all(40);
  }

  @ParameterizedTest
  @MethodSource("joints")
  void matchesThemWithSeveralResponses(Joint joint) {
    check(joint.call());
  }

  /** The more units, the more items share a table. */
  @ParameterizedTest
  @ValueSource(ints = {12, 40, 600})
  void matchesThemForLatentClasses(int units) {
    check(Answers.items(units));
  }

  static List<Answers> answers() {
    return Answers.all(40);
  }

  @ParameterizedTest
  @MethodSource("answers")
  void matchesThemForCategories(Answers answers) {
    check(answers.call());
  }

  private static void check(Call call) {
    Request.run(
        request -> {
          check(request.problem());
          return new Outputs();
        },
        call.json(),
        new Inputs(call.doubles(), call.ints()),
        new Progress());
  }

  /** Beyond a bound the density must vanish, or a proposal there would be taken and clamped. */
  private static void checkBounds(ResponseLayout layout, MarginalPosterior posterior, double[] at) {
    for (int d = 0; d < layout.dispersions().size(); d++) {
      Coordinate bounds = layout.dispersions().get(d);
      for (double value : new double[] {bounds.least() - 0.1, bounds.most() + 0.1}) {
        for (int j = 0; j < layout.distinct(d); j++) {
          double[] beyond = at.clone();
          beyond[layout.dispersionIndex(j, d)] = value;
          int[] labelling = {0, 1};
          assertEquals(Double.NEGATIVE_INFINITY, posterior.logDensities(labelling, beyond)[0]);
          assertEquals(
              Double.NEGATIVE_INFINITY,
              posterior.logDensity(beyond, labelling, new double[at.length]));
        }
      }
    }
  }

  private static void check(Problem problem) {
    Anchors anchors = new Anchors(new int[] {0, 2}, new int[] {0, 1}, true);
    MarginalPosterior posterior =
        new MarginalPosterior(problem, problem.blocks(anchors), new Team(1, new Progress()));
    int[] labelling = {1, 0};
    SplittableRandom random = new SplittableRandom(1);
    double[] at =
        Arrays.stream(problem.pooled().toVector())
            .map(v -> v + random.nextDouble(-0.4, 0.4))
            .toArray();
    double[] gradient = new double[at.length];
    double density = posterior.logDensity(at, labelling, gradient);
    // The pass without a gradient takes a shorter way.
    assertEquals(density, posterior.logDensities(labelling, at)[0], 1e-9);
    problem.layout().responses().forEach(response -> checkBounds(response, posterior, at));
    for (int a = 0; a < at.length; a++) {
      double[] nudged = at.clone();
      nudged[a] += NUDGE;
      double above = posterior.logDensities(labelling, nudged)[0];
      nudged[a] -= 2 * NUDGE;
      double slope = (above - posterior.logDensities(labelling, nudged)[0]) / (2 * NUDGE);
      assertEquals(slope, gradient[a], 1e-4 * (1 + Math.abs(slope)), "parameter " + a);
    }
  }
}
