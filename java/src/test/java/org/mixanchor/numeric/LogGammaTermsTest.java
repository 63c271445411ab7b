package org.mixanchor.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogGammaTermsTest {
  /** The figures are R's lgamma(), digamma() and trigamma(). */
  @ParameterizedTest
  @CsvSource({
    "1e-80, 184.20680743952, -1e+80, 1e+160",
    "0.03, 3.4899710434424, -33.862254420619, 1112.6867360265",
    "1, 0, -0.57721566490153, 1.6449340668482",
    "2.5, 0.28468287047292, 0.70315664064524, 0.49035775610023",
    "7.999, 8.5231457861589, 2.0155083320903, 0.13315471661316",
    "8, 8.5251613610654, 2.0156414779556, 0.13313701469403",
    "60, 184.53382886145, 4.0859880813835, 0.016806327117635",
    "3e+10, 693733896547.11, 24.124463218592, 3.3333333333889e-11"
  })
  void matchesR(double x, double value, double digamma, double trigamma) {
    LogGammaTerms terms = new LogGammaTerms().at(x);
    assertEquals(value, terms.value, 1e-11 * (1 + Math.abs(value)));
    assertEquals(digamma, terms.digamma, 1e-11 * (1 + Math.abs(digamma)));
    assertEquals(trigamma, terms.trigamma, 1e-10 * trigamma);
  }
}
