package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.component.ComponentDensity;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.component.PointMass;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.Layout;

/**
 * A mixture: k regressions of one kind, perhaps a class of structural zeros, and their weights.
 *
 * @param component what each regression is
 * @param layout of all the parameters
 */
public record Model(ComponentModel component, Layout layout) {
  public Family family() {
    return component.family();
  }

  public int k() {
    return layout.k();
  }

  public Model withComponents(int count) {
    return new Model(component, layout.withComponents(count));
  }

  public boolean isZeroInflated() {
    return layout.classes() > layout.k();
  }

  /** Whether a unit of zeros can come from the zero class alone, as with a continuous response. */
  public boolean excludesZeros() {
    return isZeroInflated() && !family().hasMassAt(0);
  }

  /** A workspace for each class. The regressions share one. */
  ComponentDensity[] newDensities(int capacity) {
    ComponentDensity[] densities = new ComponentDensity[layout.classes()];
    Arrays.fill(densities, new PointMass());
    Arrays.fill(densities, 0, k(), component.newDensity(layout, capacity));
    return densities;
  }

  public Mixing newMixing(int capacity) {
    return layout.concomitants() == 0 ? new ConstantWeights() : new LogitWeights(layout, capacity);
  }

  public FullConditionals newConditionals() {
    FullConditionals conditionals = new FullConditionals();
    component.addConditionals(layout, conditionals);
    if (layout.classes() > 1) {
      newMixing(0).addConditionals(conditionals);
    }
    return conditionals;
  }

  /** Whether every parameter has a conjugate conditional, given the allocation. */
  public boolean isConjugate() {
    return newConditionals().areConjugate();
  }

  /** All units, none anchored. */
  public Blocks blocks(Data data) {
    return blocks(data, data.allUnits(), Anchors.none());
  }

  /** The anchors alone. */
  public Blocks blocks(Data data, Anchors anchors) {
    return blocks(data, new int[0], anchors);
  }

  /** The anchors, and whatever they leave free of these units. */
  public Blocks blocks(Data data, int[] units, Anchors anchors) {
    return Blocks.of(data, component::prepare, component.blockRows(), units, anchors);
  }

  /** See {@link Blocks#narrow}. */
  public Blocks narrowBlocks(Data data) {
    return Blocks.narrow(data, component::prepare);
  }
}
