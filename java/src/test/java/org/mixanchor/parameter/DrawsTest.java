package org.mixanchor.parameter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mixanchor.Models;

class DrawsTest {
  @Test
  void thinningKeepsEvenlySpacedDrawsUpToEachChainsLast() {
    Draws draws = new Draws(Models.of("gaussian", 2, 1, false).layout(), 14);
    Arrays.setAll(draws.values(), at -> at);
    assertEquals(2, draws.thin(2, 3));
    for (int first = 0; first < draws.values().length; first += 7) {
      assertArrayEquals(
          new double[] {first + 3, first + 6},
          Arrays.copyOfRange(draws.values(), first, first + 2));
    }
  }
}
