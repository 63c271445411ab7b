package org.mixanchor.conditional;

import java.util.Arrays;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.ResponseLayout;

/**
 * The complete-data statistics: all that the conditionals need of the rows and their allocation.
 */
public final class Statistics {
  /** For each response and class. */
  public final ComponentStatistics[][] responses;

  /** The units in each class. */
  public final double[] units;

  /** Under late entry, how many more units each class expects than its weight alone would give. */
  public final double[] surplus;

  /** The Newton step of the concomitant contrasts. */
  public final Quadratic contrasts;

  private boolean curved = true;

  public Statistics(Layout layout) {
    responses = new ComponentStatistics[layout.responses().size()][layout.classes()];
    for (ResponseLayout response : layout.responses()) {
      Arrays.setAll(responses[response.index()], j -> new ComponentStatistics(response));
    }
    units = new double[layout.classes()];
    surplus = new double[units.length];
    contrasts = new Quadratic((layout.classes() - 1) * layout.concomitants());
  }

  public static Statistics[] array(Layout layout, int length) {
    Statistics[] array = new Statistics[length];
    Arrays.setAll(array, i -> new Statistics(layout));
    return array;
  }

  public void clear() {
    clear(true);
  }

  /**
   * Clears them for a pass that takes second derivatives, or for one that does not. That costs p
   * sums a row in place of p²/2, and leaves flat forms with the right value and slope.
   */
  public void clear(boolean withCurvature) {
    curved = withCurvature;
    for (ComponentStatistics[] response : responses) {
      for (ComponentStatistics component : response) {
        component.clear();
        component.curved = withCurvature;
      }
    }
    Arrays.fill(units, 0);
    Arrays.fill(surplus, 0);
    contrasts.clear();
  }

  public boolean isCurved() {
    return curved;
  }

  /** Becomes the total of the parts, added in order. */
  public void setToTotal(Statistics[] parts) {
    clear(parts[0].curved);
    for (Statistics part : parts) {
      for (int j = 0; j < units.length; j++) {
        for (int r = 0; r < responses.length; r++) {
          responses[r][j].add(part.responses[r][j]);
        }
        units[j] += part.units[j];
        surplus[j] += part.surplus[j];
      }
      contrasts.add(part.contrasts);
    }
  }
}
