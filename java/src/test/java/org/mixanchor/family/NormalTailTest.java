package org.mixanchor.family;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NormalTailTest {
  @Test
  void matchesCommonsMathBetweenTheNodesAndBeyondThem() {
    for (double z = -12; z < 30; z += 0.00317) {
      double expected = Math.log(Erf.erfc(z / Math.sqrt(2)) / 2);
      assertEquals(expected, NormalTail.log(z), 1e-13 * (1 - expected), "at " + z);
      double hazard = Math.exp(-z * z / 2 - expected) / Math.sqrt(2 * Math.PI);
      assertEquals(hazard, NormalTail.hazard(z), 1e-10 * (1 + hazard), "at " + z);
    }
  }

  @Test
  void keepsWhatIsNotFinite() {
    assertEquals(0, NormalTail.log(Double.NEGATIVE_INFINITY));
    assertEquals(Double.NEGATIVE_INFINITY, NormalTail.log(Double.POSITIVE_INFINITY));
    assertEquals(Double.NaN, NormalTail.log(Double.NaN));
  }
}
