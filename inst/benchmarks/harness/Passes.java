import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.AnchorStep;
import org.mixanchor.em.Expectation;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;

/**
 * Prints the microseconds of processor time that a pass of the likelihood takes over some responses
 * together, and over each of them in turn; and the same for an E step. The models take turns in one
 * JVM, since only their ratios are wanted.
 *
 * <p>The arguments are the number of rounds, and then the models: families joined by "+". One that
 * ends in "?" is missing in a fifth of the units, and one that ends in "!" has its own predictors.
 */
public final class Passes {
  private static final int UNITS = 20_000;
  private static final int PRESENT = 4 * UNITS / 5;

  private final Blocks blocks;
  private final Densities densities;
  private final Expectation expectation;
  private final Parameters at;
  private double total;

  private Passes(Request request) {
    Problem problem = request.problem();
    blocks = problem.blocks(Anchors.none());
    densities = new Densities(problem.model(), blocks.capacity());
    expectation = new Expectation(problem, blocks, AnchorStep.NONE, new Team(1, new Progress()));
    at = problem.pooled();
    for (var response : at.responses) {
      for (int j = 0; j < response.coefficients.length; j++) {
        response.coefficients[j][0] += 0.1 * (j - 1);
      }
    }
  }

  private static Passes of(String... families) {
    SplittableRandom random = new SplittableRandom(1);
    Map<String, double[]> arrays = new HashMap<>();
    Map<String, int[]> groups = new HashMap<>();
    List<String> responses = new ArrayList<>();
    for (int r = 0; r < families.length; r++) {
      int n = families[r].endsWith("?") ? PRESENT : UNITS;
      String own = "[" + r + "]";
      if (n < UNITS && families.length > 1) {
        // The responses' gaps do not overlap, so every unit has some response.
        int gap = r % 5;
        groups.put("group" + own, IntStream.range(0, UNITS).filter(u -> u % 5 != gap).toArray());
      }
      SplittableRandom source = families[r].matches(".*[!?]") ? random : new SplittableRandom(2);
      double[] x = new double[4 * n];
      Arrays.setAll(x, i -> i < n ? 1 : source.nextGaussian());
      arrays.put("x" + own, x);
      arrays.put("y" + own, random.ints(n, 1, 20).asDoubleStream().toArray());
      arrays.put("trials" + own, random.ints(n, 20, 30).asDoubleStream().toArray());
      String family = families[r].replaceAll("[!?]", "");
      responses.add("{name: y" + r + ", columns: [a, b, c, d], family: " + family + "}");
    }
    List<Passes> made = new ArrayList<>();
    Request.run(
        request -> {
          made.add(new Passes(request));
          return new Outputs();
        },
        "{k: 3, responses: " + responses + "}",
        new Inputs(arrays, groups),
        new Progress());
    return made.get(0);
  }

  private void likelihood() {
    for (int b = 0; b < blocks.size(); b++) {
      total += densities.logLikelihoodAlone(blocks.get(b), at);
    }
  }

  private void expect() {
    total += expectation.run(at);
  }

  private static double microseconds(Runnable pass) {
    var clock = ManagementFactory.getThreadMXBean();
    pass.run();
    long start = clock.getCurrentThreadCpuTime();
    pass.run();
    return (clock.getCurrentThreadCpuTime() - start) / 1e3;
  }

  /** The first half of the rounds is for Java to compile the loops. */
  private static double median(double[] rounds) {
    double[] warm = Arrays.stream(rounds).skip(rounds.length / 2).sorted().toArray();
    return warm[warm.length / 2];
  }

  private static List<Runnable> timed(String model) {
    Passes together = of(model.split("\\+"));
    List<Passes> apart = Arrays.stream(model.split("\\+")).map(Passes::of).toList();
    return List.of(
        together::likelihood,
        () -> apart.forEach(Passes::likelihood),
        together::expect,
        () -> apart.forEach(Passes::expect));
  }

  public static void main(String[] arguments) {
    int rounds = Integer.parseInt(arguments[0]);
    List<Runnable> passes =
        Arrays.stream(arguments).skip(1).flatMap(model -> timed(model).stream()).toList();
    double[][] times = new double[passes.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int at = 0; at < passes.size(); at++) {
        times[at][round] = microseconds(passes.get(at));
      }
    }
    for (double[] pass : times) {
      System.out.printf(Locale.ROOT, "%.1f%n", median(pass));
    }
  }
}
