package org.mixanchor.sampling;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixanchor.Call;

/** The sampler of each family and option against quadrature. */
class QuadratureTest {
  private static final double[] COUNTS = {0, 4, 1, 2, 5, 1};
  private static final double[] NORMAL = {-0.9, 1.6, 0.2, 0.6, 1.9, -0.3};
  private static final double[] Z = {0.9, -0.4, 1.2, -0.8, 0.6, 0.1};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "poisson",
        "poisson weak offset",
        "poisson shared",
        "poisson grouped weights",
        "poisson concomitant weights",
        "binomial",
        "binomial weak weights",
        "binomial grouped shared offset",
        "binomial grouped concomitant",
        "gaussian grouped weights",
        "gaussian weak weights offset",
        "gaussian weights oneCopy",
        "gaussian shared",
        "gaussian concomitant"
      })
  void drawsHaveThePosteriorsMoments(String options) {
    Call call = model(options);
    new Quadrature(call).posterior().assertMatchedBy(call);
  }

  private static Call model(String options) {
    String family = options.split(" ", -1)[0];
    double[] y = family.equals("gaussian") ? NORMAL : COUNTS;
    Call call =
        options.contains("shared")
            ? Call.regression(2, y, Z).with("shared", 1)
            : Call.regression(2, y);
    int first = options.contains("weak") ? 2 : 0;
    call =
        call.with("family", family)
            .with("prior", Quadrature.PRIOR)
            .with("allCopies", !options.contains("oneCopy"))
            .anchored(new int[] {first}, new int[] {first + 1});
    if (family.equals("binomial")) {
      call = call.set("trials", new double[] {4, 5, 3, 4, 6, 1});
    }
    if (options.contains("offset")) {
      call = call.set("offset", new double[] {0.2, -0.1, 0, 0.4, 0.3, -0.5});
    }
    if (options.contains("weights")) {
      call = call.set("weights", new double[] {2, 1, 1, 2, 1, 3});
    }
    if (options.contains("grouped")) {
      call = call.set("group", new int[] {0, 1, 2, 3, 3, 2});
    }
    if (options.contains("concomitant")) {
      int units = options.contains("grouped") ? 4 : 6;
      double[] w = new double[2 * units];
      Arrays.setAll(w, at -> at < units ? 1 : Z[at - units]);
      call = call.set("concomitant", w).with("concomitants", List.of("1", "w"));
    }
    return call;
  }
}
