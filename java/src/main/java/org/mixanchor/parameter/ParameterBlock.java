package org.mixanchor.parameter;

import java.util.List;

/**
 * Some of a component's dispersions, and their map from unconstrained coordinates to the columns
 * that users see. Each method finds the block's values in an array from the position given.
 */
public interface ParameterBlock {
  List<Coordinate> coordinates();

  /** The same, with values for each component. */
  default ParameterBlock byComponent() {
    throw new IllegalArgumentException("`variance` cannot be \"component\" in this family.");
  }

  /** The same, held at this value. */
  default ParameterBlock fixedAt(double value) {
    throw new IllegalArgumentException("`" + columns().get(0).name() + "` cannot be fixed.");
  }

  /** For the first component. Terms count from the first random effect. */
  List<Column> columns();

  /** The columns' values. */
  double[] constrain(double[] coordinates, int from);

  /** The inverse. Impossible values give coordinates that are not finite. */
  void unconstrain(double[] columns, double[] coordinates, int from);

  /** Changes scale: the linear predictor is multiplied by unit, and random effects by a matrix. */
  void rescale(double[] coordinates, int from, double unit, double[][] effects);
}
