package org.mixanchor.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.component.SufficientStatistics;
import org.mixanchor.conditional.FullConditionals;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.parameter.Layout;

/**
 * A mixture: k components, perhaps a class of structural zeros, and their weights.
 *
 * @param responses each of which has a regression in each component
 * @param layout of all the parameters
 */
public record Model(List<Response> responses, Layout layout) {
  /** With no concomitants the weights are constant. */
  public static Model of(int k, List<Response> responses, int concomitants) {
    return new Model(
        responses, new Layout(k, responses.stream().map(Response::shape).toList(), concomitants));
  }

  public Response response(int r) {
    return responses.get(r);
  }

  public int k() {
    return layout.k();
  }

  public Model withComponents(int count) {
    return withLayout(layout.withComponents(count));
  }

  public Model withLayout(Layout other) {
    return new Model(responses, other);
  }

  /** The same with so many nodes of quadrature for response r. */
  public Model withNodes(int r, int nodes) {
    List<Response> changed = new ArrayList<>(responses);
    Response old = response(r);
    changed.set(r, new Response(old.name(), old.component().withNodes(nodes), old.shape()));
    return new Model(List.copyOf(changed), layout);
  }

  /** Whether a unit can come from the zero class alone. */
  public boolean isStructuralZero(Data data, int unit) {
    return data.isAllZero(unit)
        && IntStream.range(0, responses.size())
            .anyMatch(
                r -> response(r).excludesZeros() && data.response(r).grouping().size(unit) > 0);
  }

  /** Each response's sufficient statistics, or none unless all have them. */
  public List<SufficientStatistics> sufficientStatistics() {
    List<SufficientStatistics> all =
        responses.stream().flatMap(one -> one.component().sufficientStatistics().stream()).toList();
    return all.size() == responses.size() ? all : List.of();
  }

  public Mixing newMixing(int capacity) {
    return layout.concomitants() == 0 ? new ConstantWeights() : new LogitWeights(layout, capacity);
  }

  public FullConditionals newConditionals() {
    FullConditionals conditionals = new FullConditionals();
    for (int r = 0; r < responses.size(); r++) {
      response(r).component().addConditionals(layout.response(r), conditionals);
    }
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
    return Blocks.of(data, components(), units, anchors);
  }

  /** All units, with these anchored, and each of the rest counted in the {@code first} like it. */
  public Blocks collapsedBlocks(Data data, Anchors anchors, int[] first) {
    return Blocks.of(data, components(), data.allUnits(), anchors, first);
  }

  /** See {@link Blocks#narrow}. */
  public Blocks narrowBlocks(Data data) {
    return Blocks.narrow(data, components());
  }

  private List<ComponentModel> components() {
    return responses.stream().map(Response::component).toList();
  }
}
