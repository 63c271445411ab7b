package org.mixanchor.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mixanchor.numeric.Exchangeability;

/**
 * Where each parameter is: in the unconstrained vector, and in the {@link DrawTable}. The vector
 * has a slice for each response, and then the later classes' log odds against the first.
 */
public final class Layout {
  private final int k;
  private final int classes;
  private final int concomitants;
  private final List<ResponseLayout> responses = new ArrayList<>();
  private final int firstContrast;
  private final DrawTable table;
  private final Exchangeability exchangeability;

  /** For k components. With no concomitants the weights are constant. */
  public Layout(int k, List<ResponseShape> shapes, int concomitants) {
    this.k = k;
    this.concomitants = concomitants;
    classes = k + (shapes.stream().anyMatch(ResponseShape::zeroInflated) ? 1 : 0);
    int next = 0;
    for (ResponseShape shape : shapes) {
      if (!shape.terms().isEmpty() && shape.terms().size() != k) {
        throw new IllegalArgumentException("`componentTerms` must have `k` elements.");
      }
      ResponseLayout response =
          new ResponseLayout(responses.size(), shape, shape.zeroInflated() ? k : classes, next);
      responses.add(response);
      next = response.end();
    }
    firstContrast = next;
    table = new DrawTable(this);
    exchangeability =
        Exchangeability.of(
            k, (j, l) -> responses.stream().allMatch(one -> one.terms(j).isLike(one.terms(l))));
  }

  /** With so many components, each with all the terms. */
  public Layout withComponents(int count) {
    return withTerms(count, response -> List.of());
  }

  /** With these of its components. */
  public Layout withComponents(int[] kept) {
    return withTerms(
        kept.length, response -> Arrays.stream(kept).mapToObj(response::terms).toList());
  }

  public Layout withTerms(int count, Function<ResponseLayout, List<ComponentTerms>> terms) {
    return new Layout(
        count,
        responses.stream().map(one -> one.shape().withTerms(terms.apply(one))).toList(),
        concomitants);
  }

  /** Components with the same terms in every response are alike. */
  public Exchangeability exchangeability() {
    return exchangeability;
  }

  /** The number of components. */
  public int k() {
    return k;
  }

  /** The components and any class of structural zeros. */
  public int classes() {
    return classes;
  }

  public List<ResponseLayout> responses() {
    return responses;
  }

  public ResponseLayout response(int r) {
    return responses.get(r);
  }

  /** The most columns of predictors that any response has. */
  public int widest() {
    return responses.stream().mapToInt(ResponseLayout::columns).max().orElseThrow();
  }

  /** The columns that the weights depend on; none for constant weights. */
  public int concomitants() {
    return concomitants;
  }

  /** The parameters of one class's weight. */
  public int weightTerms() {
    return Math.max(1, concomitants);
  }

  /** The number of free parameters: the length of the vector. */
  public int dimension() {
    return firstContrast + (classes - 1) * weightTerms();
  }

  /** Whether each dispersion in this vector lies within its bounds. */
  public boolean isWithinBounds(double[] vector) {
    for (ResponseLayout response : responses) {
      if (!response.isWithinBounds(vector)) {
        return false;
      }
    }
    return true;
  }

  /** The place in the vector of the first log odds. */
  public int firstContrast() {
    return firstContrast;
  }

  /** The columns of the table of draws. */
  public List<Column> table() {
    return table.columns;
  }

  /** The components in their own order. */
  public int[] identity() {
    int[] order = new int[k];
    Arrays.setAll(order, j -> j);
    return order;
  }

  DrawTable drawTable() {
    return table;
  }
}
