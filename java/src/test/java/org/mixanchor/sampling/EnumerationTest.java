package org.mixanchor.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Call;
import org.mixanchor.Job;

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

  /** The two flat components exchange their weak anchors, but never with the sloping one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoFlatComponentsBesideALine(boolean own) {
    Enumeration exact =
        new Enumeration(X, Y, new int[][] {{2}, {0}, {3}}, own, 1, new int[][] {{0}, {0, 1}, {0}});
    assertTrue(Call.reported(exact.posterior().assertMatchedBy(exact.call()), "share") < 0.9);
  }

  @Test
  void unlikeComponentsNeedNoAnchors() {
    Enumeration exact =
        new Enumeration(X, Y, new int[][] {{}, {}}, false, 1, new int[][] {{1}, {0}});
    assertEquals(1, Call.reported(exact.posterior().assertMatchedBy(exact.call()), "share"), 1e-9);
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

  /** Here the Crank-Nicolson move is taken often enough to carry the chain. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNearlyNormalPosterior(boolean own) {
    Enumeration exact = nearlyNormal(own);
    exact.posterior().assertMatchedBy(exact.call());
  }

  /** A tight prior, and rows that it finds unsurprising. */
  private static Enumeration nearlyNormal(boolean own) {
    return new Enumeration(X, Arrays.stream(Y).map(y -> 0.5 + y / 3).toArray(), WEAK, own, 15);
  }

  private static Job check(int[][] anchors, boolean own) {
    Enumeration exact = new Enumeration(X, Y, anchors, own, 1);
    return exact.posterior().assertMatchedBy(exact.call());
  }
}
