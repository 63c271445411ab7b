package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The facade's entries for a model that another sampler fits. */
class AnyModelTest {
  private static final int DRAWS = 200;
  private static final int UNITS = 600;

  /** Of one normal mean, for units that lie by turns near −2 and 2. */
  private static double[] logLikelihood() {
    Random random = new Random(1);
    double[] means = random.doubles(DRAWS, -0.1, 0.1).toArray();
    double[] y = new double[UNITS];
    Arrays.setAll(y, u -> (u % 2 == 0 ? -2 : 2) + 0.3 * random.nextGaussian());
    double[] table = new double[DRAWS * UNITS];
    Arrays.setAll(table, at -> -Math.pow(y[at / DRAWS] - means[at % DRAWS], 2) / 8);
    return table;
  }

  private static void assertRefused(Call call, Call.Entry entry, String reason) {
    Job job = call.ended(entry);
    assertEquals("invalid", job.status());
    assertTrue(job.error().contains(reason), job.error());
  }

  @Test
  void aLogLikelihoodSeparatesTheGroupsOnAnyNumberOfThreads() {
    double[] table = logLikelihood();
    Call call = Call.empty().set("logLikelihood", table).with("k", 2).with("ndraws", DRAWS);
    Call.Entry entry = Mixanchor::anchorsFromLogLikelihood;
    Job job = call.done(entry);
    int[] unit = job.ints("anchorUnits");
    int[] set = job.ints("anchorComponents");
    assertEquals(6, unit.length);
    for (int a = 1; a < unit.length; a++) {
      assertEquals(set[a] == set[0], unit[a] % 2 == unit[0] % 2);
    }
    assertNotEquals(set[0], set[5]);
    assertArrayEquals(unit, call.with("threads", 1).done(entry).ints("anchorUnits"));
    assertArrayEquals(logLikelihood(), table);

    double[] transposed = new double[table.length];
    Arrays.setAll(transposed, at -> table[at % UNITS * DRAWS + at / UNITS]);
    assertRefused(call.set("logLikelihood", transposed).with("ndraws", UNITS), entry, "wrong way");
    table[7] = Double.NaN;
    assertRefused(call, entry, "finite");
  }

  @Test
  void aUnitThatTwoComponentsWantGoesWhereTheSumIsLargest() {
    double[] p = {0.5, 0.45, 0, 0.4, 0.1, 0.05, 0.1, 0.45, 0.95};
    Call call = Call.empty().set("membership", p).with("k", 3).with("m", 1);
    Call.Entry entry = Mixanchor::anchorsFromMembership;
    assertArrayEquals(new int[] {1, 0, 2}, call.done(entry).ints("anchorUnits"));
    assertRefused(call.with("m", 2), entry, "only 3 units");
    p[0] = 0.6;
    assertRefused(call, entry, "sum to 1");
  }

  @Test
  void strengthTellsTheLeadingLabellingFromTheDrawsOwn() {
    double[] p = {0.9, 0.2, 0.3, 0.6, 0.1, 0.8, 0.7, 0.4};
    Call call = Call.empty().set("p", p).set("anchorComponents", new int[] {0, 1});
    Job job = call.with("k", 2).with("ndraws", 2).done(Mixanchor::anchorStrength);
    assertArrayEquals(new double[] {0.63 / 0.66, 0.48 / 0.56}, job.doubles("shares"), 1e-12);
    assertArrayEquals(new double[] {1, 0}, job.doubles("held"));
  }

  @Test
  void theBestClustersAreCountedAfterRelabelling() {
    Call call = Call.empty().set("z", new int[] {1, 0, 0, 0, 1, 1}).with("k", 2).with("ndraws", 3);
    int[] keptAndSwapped = {0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 0, 0};
    Job job = call.set("permutations", keptAndSwapped).done(Mixanchor::bestClusters);
    assertArrayEquals(new int[] {0, 1, 1, 0}, job.ints("clusters"));
    assertRefused(call.set("permutations", new int[6]), Mixanchor::bestClusters, "repeats");
  }
}
