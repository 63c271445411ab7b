package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.IdenticalUnits;
import org.mixanchor.data.Rows;

/** Identical units, and sampling weights. */
class WeightsTest {
  private static final int UNITS = 600;

  /** Twelve distinct units, fifty times each. */
  private static Call table(int units) {
    double[] x = IntStream.range(0, units).mapToDouble(i -> i % 3).toArray();
    double[] y = IntStream.range(0, units).mapToDouble(i -> i % 4 / 2 * 6 + i % 12 / 5).toArray();
    return Call.regression(2, y, x);
  }

  private static double[] filled(int length, double value) {
    return IntStream.range(0, length).mapToDouble(i -> value).toArray();
  }

  @Test
  void identicalUnitsGiveTheFitOfTheirFrequencies() {
    Call counted = table(12).set("weights", filled(12, 50));
    assertEquals(
        Call.reported(counted.done(Mixanchor::maximise), "logLikelihood"),
        Call.reported(table(UNITS).done(Mixanchor::maximise), "logLikelihood"),
        1e-6);
    List<double[][]> draws =
        List.of(counted, table(UNITS)).stream()
            .map(call -> call.anchored(new int[] {0}, new int[] {2}).with("allCopies", false))
            .map(call -> Call.draws(call.run(2, 1000, 200).done(Mixanchor::sample)))
            .toList();
    for (int c = 0; c < draws.get(0).length; c++) {
      assertEquals(Call.mean(draws.get(0)[c]), Call.mean(draws.get(1)[c]), 0.01);
    }
  }

  /** It goes through the record's components, so that one added later cannot be overlooked. */
  @Test
  void unitsThatDifferInAnyOfTheirRowsValuesAreNotCollapsed() throws ReflectiveOperationException {
    RecordComponent[] parts = Rows.class.getRecordComponents();
    Class<?>[] types = Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Rows plain =
        Rows.of(new double[][] {new double[UNITS]}, new double[UNITS], Grouping.byRow(UNITS));
    double[] parity = IntStream.range(0, UNITS).mapToDouble(i -> i % 2).toArray();
    int[] expected = IntStream.range(0, UNITS).map(i -> i % 2).toArray();
    for (int changed = 0; changed < parts.length; changed++) {
      Object[] values = new Object[parts.length];
      for (int at = 0; at < parts.length; at++) {
        values[at] = parts[at].getAccessor().invoke(plain);
      }
      if (types[changed] == double[].class) {
        values[changed] = parity;
      } else if (types[changed] == double[][].class) {
        values[changed] = new double[][] {parity};
      } else if (types[changed] == Grouping.class) {
        values[changed] = plain.grouping().inOrderOf(parity);
      } else {
        continue;
      }
      Data data = Data.of(Rows.class.getConstructor(types).newInstance(values));
      assertArrayEquals(expected, IdenticalUnits.firstOfEach(data), parts[changed].getName());
    }
    Data byConcomitant = Data.of(plain).rescaled(List.of(plain), new double[][] {parity});
    assertArrayEquals(expected, IdenticalUnits.firstOfEach(byConcomitant));
  }

  @Test
  void badSamplingWeightsAreRefusedByName() {
    Call sampled = table(12).set("samplingWeights", filled(12, 0.5));
    Call fitted = sampled.set("start", sampled.done(Mixanchor::maximise).doubles("mode"));
    assertEquals(12 * 6, fitted.done(Mixanchor::scores).doubles("scores").length);
    assertRefused(sampled.set("samplingWeights", new double[12]), Mixanchor::sample, "positive");
    assertRefused(sampled.set("weights", filled(12, 2)), Mixanchor::sample, "not both");
    assertRefused(sampled, Mixanchor::scores, "`start`");
    assertRefused(fitted, Mixanchor::rescale, "`scoreVariance`");
    assertRefused(
        fitted.set("draws", fitted.doubles().get("start")).set("units", new int[] {0, 1, 2}),
        Mixanchor::classPredictors,
        "`replicateWeights`");
  }

  private static void assertRefused(Call call, Call.Entry entry, String text) {
    Job job = call.ended(entry);
    assertEquals("invalid", job.status());
    assertTrue(job.error().contains(text), job.error());
  }
}
