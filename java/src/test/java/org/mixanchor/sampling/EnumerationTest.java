package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Call;
import org.mixanchor.Job;
import org.mixanchor.Models;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.em.DrawRecorder;
import org.mixanchor.em.Optimum;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Accumulator;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.numeric.Team;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.PrecisionPrior;
import org.mixanchor.prior.PriorChoice;
import org.mixanchor.prior.PriorCovariance;
import org.mixanchor.search.Search;

/** The sampler against the sum over every allocation. */
class EnumerationTest {
  private static final double[] X = {-1.2, -0.6, 0.1, 0.4, 0.9, 1.3, 1.8, 2.4};
  private static final double[] Y = {-1.6, 2.1, 0.4, 0.7, -0.9, 2.9, 1.0, -0.6};

  private static final int[][] STRONG = {{0, 4}, {1, 5}};
  private static final int[][] WEAK = {{2}, {3}};

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void strongAnchors(boolean own) {
    assertTrue(Call.reported(check(STRONG, own), "share") > 0.9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void weakAnchorsLetTheLabelsMix(boolean own) {
    assertTrue(Call.reported(check(WEAK, own), "share") < 0.9);
  }

  @Test
  void noAnchors() {
    check(new int[][] {{}, {}}, false);
  }

  @Test
  void oneComponent() {
    check(new int[][] {{}}, false);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void threeComponentsOfWhichOneHasNoAnchor(boolean own) {
    check(new int[][] {{0, 2}, {}, {3}}, own);
  }

  @Test
  void sevenComponentsSwapLabelsInPairs() {
    check(new int[][] {{0}, {1}, {2}, {3}, {}, {5}, {7}}, false);
  }

  /** The lines are parallel or cross, and no sweep passes from the one to the other. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void separateModesGetTheirMass(boolean own) {
    double[] x = {-3, -3, -3, -3, -3, -3, 2, 2, 2, 2, 2, 2};
    double[] y = {-3, -3.1, -2.9, 3, 3.5, 2.4, -3, -3.6, -2.5, 3, 3.1, 2.9};
    Enumeration exact = new Enumeration(x, y, new int[][] {{0}, {3}}, own, 1);
    double[] shares = exact.posterior().assertMatchedBy(exact.call()).doubles("modeShares");
    assertTrue(shares.length > 1 && shares[1] > 0.05, Arrays.toString(shares));
  }

  /** Here the marginal move is taken often enough to carry the chain. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNearlyNormalPosterior(boolean own) {
    Enumeration exact = nearlyNormal(own);
    exact.posterior().assertMatchedBy(exact.call());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMarginalAndLabelMovesAloneKeepThePosterior(boolean own) {
    Enumeration exact = nearlyNormal(own);
    Team team = new Team(1, new Progress());
    Problem problem = problem(exact, team);
    RandomStream random = new RandomStream(1);
    Search search =
        Search.given(problem, new Anchors(new int[] {2, 3}, new int[] {0, 1}, true), team);
    List<Optimum> optima = search.run(List.of(), 5, random);
    Parameters at = optima.get(0).parameters().copy();
    Blocks blocks = search.blocks();
    Accumulator[] accumulators = Accumulator.array(problem.model(), blocks, 1);
    Modes modes = new Modes(optima, problem, blocks, new Run(1, 1, 500, 1), team);
    MarginalMove move =
        new MarginalMove(modes, at, problem.prior(), blocks, accumulators, random, team);
    LabelMove labels = new LabelMove(at, blocks, accumulators[0].densities, random);
    DrawRecorder recorder = new DrawRecorder(problem, blocks);

    int count = 100_000;
    double[][] draws = new double[recorder.row(at).length][count];
    int taken = 0;
    for (int t = 0; t < count; t++) {
      taken += move.step(at, labels.labelling()) ? 1 : 0;
      labels.draw(at);
      double[] row = recorder.row(at.renumbered(labels.labelling()));
      for (int c = 0; c < row.length; c++) {
        draws[c][t] = row[c];
      }
    }
    assertTrue(taken > 0.6 * count, "proposals taken: " + taken);
    exact.posterior().assertMatchedBy(draws);
  }

  /** A tight prior, and rows that it finds unsurprising. */
  private static Enumeration nearlyNormal(boolean own) {
    return new Enumeration(X, Arrays.stream(Y).map(y -> 0.5 + y / 3).toArray(), WEAK, own, 15);
  }

  private static Job check(int[][] anchors, boolean own) {
    Enumeration exact = new Enumeration(X, Y, anchors, own, 1);
    return exact.posterior().assertMatchedBy(exact.call());
  }

  private static Problem problem(Enumeration exact, Team team) {
    var prior = exact.prior();
    return Problem.of(
        Models.of("gaussian", 2, 2, exact.own()),
        Data.of(new double[][] {{1, 1, 1, 1, 1, 1, 1, 1}, X}, exact.y()),
        new String[] {"1", "x"},
        new PriorChoice(
            (double[]) prior.get("mean"),
            new PriorCovariance((double[]) prior.get("variance"), new double[0], new double[0]),
            new PrecisionPrior(
                (double) prior.get("shape"), (double) prior.get("rate"), Double.POSITIVE_INFINITY),
            Map.of(),
            (double) prior.get("concentration"),
            PriorCovariance.defaults()),
        team);
  }
}
