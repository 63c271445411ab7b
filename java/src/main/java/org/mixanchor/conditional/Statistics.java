package org.mixanchor.conditional;

import java.util.Arrays;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.Layout;

/**
 * The complete-data statistics: all that the conditionals need of the rows and their allocation.
 */
public final class Statistics {
  /** For each class. */
  public final ComponentStatistics[] components;

  /** The units in each class. */
  public final double[] units;

  /** The Newton step of the concomitant contrasts. */
  public final Quadratic contrasts;

  private boolean curved = true;

  public Statistics(Layout layout) {
    components = new ComponentStatistics[layout.classes()];
    Arrays.setAll(components, j -> new ComponentStatistics(layout));
    units = new double[layout.classes()];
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
    for (ComponentStatistics component : components) {
      component.clear();
      component.curved = withCurvature;
    }
    Arrays.fill(units, 0);
    contrasts.clear();
  }

  public boolean isCurved() {
    return curved;
  }

  /** Becomes the total of the parts, added in order. */
  public void setToTotal(Statistics[] parts) {
    clear(parts[0].curved);
    for (Statistics part : parts) {
      for (int j = 0; j < components.length; j++) {
        components[j].add(part.components[j]);
        units[j] += part.units[j];
      }
      contrasts.add(part.contrasts);
    }
  }
}
