package org.mixanchor.component;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixanchor.conditional.CoefficientConditional;
import org.mixanchor.conditional.DispersionConditional;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** The distribution of a unit's rows of one response, in one class. It keeps no state. */
public interface ComponentModel extends RowBlock.Plan {
  /** The component whose rows are independent. */
  static ComponentModel independentRows(Family family) {
    return family.isNormal() ? new NormalRows(family) : new IndependentRows(family);
  }

  /** The component whose rows are independent given their subject's random effects. */
  static ComponentModel withRandomEffects(Family family, EffectCovariance covariance) {
    return family.isNormal()
        ? new LinearMixedModel(family, covariance)
        : QuadratureModel.of(family, covariance);
  }

  Family family();

  /** Its parameter blocks beyond the family's. */
  default List<ParameterBlock> blocks() {
    return List.of();
  }

  /** The sizes of its independent groups of random effects. */
  default int[] effectGroups() {
    return new int[0];
  }

  /** The number of its random effects. */
  default int effects() {
    return Arrays.stream(effectGroups()).sum();
  }

  /** The log precision of component j's errors, with any serial process counted among them. */
  default double logPrecision(ResponseParameters at, int j) {
    return at.logPrecision(j);
  }

  /** The nodes of quadrature for each effect, or zero if it needs none. */
  default int nodes() {
    return 0;
  }

  /** The same model on so many, if it needs any. */
  default ComponentModel withNodes(int nodes) {
    return this;
  }

  /** About how many times as dear a row is as one with no random effects. */
  default double cost() {
    return 1;
  }

  @Override
  default int blockRows() {
    return Blocks.ROWS;
  }

  @Override
  default double[][] prepare(RowBlock block) {
    return family().prepare(block);
  }

  /** A workspace for one thread, for blocks of at most so many rows. */
  ComponentDensity newDensity(ResponseLayout layout, int capacity);

  /** Adds its parameters' full conditionals. By default they are Newton steps, for EM alone. */
  default void addConditionals(ResponseLayout layout, FullConditionals out) {
    CoefficientConditional.of(layout).forEach(out::addApproximate);
    DispersionConditional.of(layout).forEach(out::addApproximate);
  }

  /** Its statistics, if they hold at any parameters. */
  default Optional<SufficientStatistics> sufficientStatistics() {
    return Optional.empty();
  }

  /** Turns the dispersions of one regression through all the data into a guess at one of k's. */
  default void narrow(ResponseParameters at) {
    if (!family().dispersions().isEmpty()) {
      for (int j = 0; j < at.layout.distinct(0); j++) {
        at.setDispersion(j, 0, at.dispersions[j][0] + family().narrowing(at.layout.k()));
      }
    }
  }
}
