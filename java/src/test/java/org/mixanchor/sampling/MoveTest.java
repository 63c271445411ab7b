package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixanchor.Call;
import org.mixanchor.approximation.Modes;
import org.mixanchor.data.Anchors;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.request.Inputs;
import org.mixanchor.request.Outputs;
import org.mixanchor.request.Request;
import org.mixanchor.search.Search;

/** Each move against the sum over every allocation, under an approximation of several terms. */
class MoveTest {
  private static final double[] X = {-1.2, -0.6, 0.1, 0.4, 0.9, 1.3, 1.8, 2.4};
  private static final double[] Y = {-1.6, 2.1, 0.4, 0.7, -0.9, 2.9, 1.0, -0.6};
  private static final int DRAWS = 20_000;

  /** The label move reorders the components under the first anchors, and moves the second. */
  private static final List<int[][]> ANCHORS =
      List.of(new int[][] {{0, 4}, {1, 5}}, new int[][] {{2}, {3}});

  static Stream<Arguments> cases() {
    return Arrays.stream(Move.Kind.values())
        .flatMap(kind -> ANCHORS.stream().map(anchors -> Arguments.of(kind, anchors)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aMoveLeavesThePosteriorAsItIs(Move.Kind kind, int[][] anchors) {
    Enumeration exact = new Enumeration(X, Y, anchors, true, 1);
    // Jumps reach only a few points from any one, so a sweep comes before each run of them.
    Map<Move.Kind, Double> rates =
        kind == Move.Kind.JUMP ? Map.of(Move.Kind.GIBBS, 1.0, kind, 9.0) : Map.of(kind, 5.0);
    withWarmChains(
        exact.call(),
        chains -> {
          assertTrue(chains.approximation().size() > 1);
          double[] alone =
              chains.sample("", new Plan(Map.of(kind, 1.0), 1), 1, 200).draws().values();
          assertTrue(moved(alone) > 0.1, "the share of moves taken: " + moved(alone));
          double[] table = chains.sample("", new Plan(rates, 1), 1, DRAWS).draws().values();
          double[][] columns = new double[table.length / (2 * DRAWS)][];
          Arrays.setAll(
              columns, c -> Arrays.copyOfRange(table, 2 * DRAWS * c, 2 * DRAWS * (c + 1)));
          exact.posterior().assertMatchedBy(columns);
        });
  }

  /** The first chain's draws that are new, not the last ones under other labels. */
  private static double moved(double[] table) {
    double[] sums = new double[200];
    Arrays.setAll(sums, t -> table[t] + table[t + 2 * 400]);
    return IntStream.range(1, 200).filter(t -> sums[t] != sums[t - 1]).count() / 200.0;
  }

  private static void withWarmChains(Call call, Consumer<Chains> test) {
    Anchors anchors =
        new Anchors(call.ints().get("anchorUnits"), call.ints().get("anchorComponents"), true);
    Request.run(
        request -> {
          Problem problem = request.problem();
          Team team = new Team(1, new Progress());
          RandomStream random = new RandomStream(1);
          Search search = Search.given(problem, anchors, team);
          List<Optimum> optima = search.run(List.of(), 5, random);
          Modes modes = new Modes(optima, problem, search.blocks(), team);
          try (Chains chains = new Chains(problem, search.blocks(), modes, 2, random, team)) {
            new WarmUp(problem, chains, new Run(2, DRAWS, 2000, 1), team).run();
            test.accept(chains);
          }
          return new Outputs();
        },
        call.json(),
        new Inputs(call.doubles(), call.ints()),
        new Progress());
  }
}
