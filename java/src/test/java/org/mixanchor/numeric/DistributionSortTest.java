package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;

class DistributionSortTest {
  @Property(seed = "1", tries = 300)
  void agreesWithTheLibrarySortAndKeepsPositions(@ForAll("samples") double[] values) {
    DistributionSort sort = new DistributionSort(values.length);
    sort.sort(values, 0, values.length);
    double[] expected = Arrays.stream(values).sorted().toArray();
    assertArrayEquals(expected, sort.sorted, Double.MIN_VALUE);
    assertArrayEquals(
        expected,
        Arrays.stream(sort.order).mapToDouble(i -> values[i]).toArray(),
        Double.MIN_VALUE);
    assertArrayEquals(
        IntStream.range(0, values.length).toArray(), Arrays.stream(sort.order).sorted().toArray());
  }

  @Provide
  Arbitrary<double[]> samples() {
    Arbitrary<Double> smooth = Arbitraries.doubles().between(-1, 1);
    Arbitrary<Double> tiny = Arbitraries.of(0.0, -0.0, 1e-320, -1e-320);
    Arbitrary<Double> huge = Arbitraries.of(1e6, Double.MAX_VALUE, -Double.MAX_VALUE);
    return Arbitraries.of(smooth, tiny, Arbitraries.oneOf(smooth, tiny, huge))
        .flatMap(
            values ->
                values
                    .array(double[].class)
                    .ofMinSize(1)
                    .ofMaxSize(400)
                    .withSizeDistribution(RandomDistribution.uniform()));
  }
}
