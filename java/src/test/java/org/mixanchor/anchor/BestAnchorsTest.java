package org.mixanchor.anchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixanchor.Models;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.Rows;
import org.mixanchor.model.Densities;
import org.mixanchor.model.Model;
import org.mixanchor.numeric.AssignmentTest;
import org.mixanchor.parameter.Parameters;

/** The anchor step against brute force, on mixtures of normal means. */
class BestAnchorsTest {
  /** Whole numbers make ties; a low precision, or lines that coincide, make the sets compete. */
  @ParameterizedTest
  @CsvSource({"0.05, false", "1, false", "60, false", "0.3, true", "60, true"})
  void maximisesTheSummedResponsibilities(double precision, boolean ties) {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int[] m = random.ints(3, 1, 3).toArray();
      double[] y = random.doubles(7, -2, 2).map(v -> ties ? Math.rint(v) : v).toArray();
      double[] means = random.doubles(3, -2, 2).map(v -> ties ? Math.rint(v) : v).toArray();
      double[][] r = responsibilities(y, means, precision);
      Anchors found = choose(y, means, precision, m);

      int[] sets =
          IntStream.range(0, 3).flatMap(j -> IntStream.range(0, m[j]).map(a -> j)).toArray();
      assertArrayEquals(sets, found.set());
      assertEquals(sets.length, Arrays.stream(found.unit()).distinct().count());
      double[][] cost = new double[sets.length][];
      Arrays.setAll(cost, a -> Arrays.stream(r[sets[a]]).map(v -> -v).toArray());
      assertEquals(
          AssignmentTest.leastTotal(cost),
          IntStream.range(0, sets.length).mapToDouble(a -> cost[a][found.unit()[a]]).sum(),
          1e-9);
    }
  }

  @Test
  void responsibilitiesThatRoundToOneAreRankedOnLogOdds() {
    double[] y = new SplittableRandom(1).doubles(2000, -9, 9).toArray();
    y[1700] = -11;
    y[3] = -10;
    y[900] = 10;
    y[1999] = 11;
    Anchors found = choose(y, new double[] {-5, 5}, 100, new int[] {2, 2});
    assertArrayEquals(new int[] {3, 1700, 900, 1999}, found.unit());
  }

  private static double[][] responsibilities(double[] y, double[] means, double precision) {
    double[][] r = new double[means.length][y.length];
    for (int i = 0; i < y.length; i++) {
      double value = y[i];
      double[] density =
          Arrays.stream(means)
              .map(v -> Math.exp(-precision * (value - v) * (value - v) / 2))
              .toArray();
      for (int j = 0; j < means.length; j++) {
        r[j][i] = density[j] / Arrays.stream(density).sum();
      }
    }
    return r;
  }

  /** The blocks go to two workers in turn. */
  private static Anchors choose(double[] y, double[] means, double precision, int[] m) {
    Model model = Models.of("gaussian", m.length, 1, false);
    Parameters at = new Parameters(model.layout());
    Arrays.setAll(at.responses[0].coefficients, j -> new double[] {means[j]});
    at.responses[0].setDispersion(0, 0, Math.log(precision));
    double[][] ones = {Arrays.stream(y).map(unused -> 1).toArray()};
    Blocks blocks = model.blocks(Data.of(Rows.of(ones, y, Grouping.byRow(y.length))));
    Densities densities = new Densities(model, blocks.capacity());
    BestAnchors step = new BestAnchors(m, unused -> model.layout().identity(), 2);
    for (int b = 0; b < blocks.size(); b++) {
      densities.weigh(blocks.get(b), at).normalise(blocks.get(b).units);
      step.consider(blocks.get(b), densities, b % 2);
    }
    return step.choose(at);
  }
}
