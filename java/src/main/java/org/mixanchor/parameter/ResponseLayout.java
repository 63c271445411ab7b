package org.mixanchor.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where one response's parameters are. Its slice of the unconstrained vector has each component's
 * own coefficients, the shared coefficients, and the dispersions.
 */
public final class ResponseLayout {
  private final int index;
  private final ResponseShape shape;
  private final int k;
  private final int p;
  private final int first;
  private final int end;
  private final List<Coordinate> dispersions = new ArrayList<>();
  private final int[] firstOfBlock;
  private final int[] firstOwn;
  private final int[][] coefficientIndex;
  private final int[][] dispersionIndex;
  private final int precision;

  /** For k regressions, with a slice that starts at {@code first}. */
  ResponseLayout(int index, ResponseShape shape, int k, int first) {
    this.index = index;
    this.shape = shape;
    this.k = k;
    this.first = first;
    p = shape.p();
    firstOwn = new int[k + 1];
    Arrays.setAll(firstOwn, j -> j == 0 ? first : firstOwn[j - 1] + p - terms(j - 1).absent());
    coefficientIndex = new int[k][columns()];
    for (int j = 0; j < k; j++) {
      for (int a = 0, own = firstOwn[j]; a < columns(); a++) {
        coefficientIndex[j][a] = a >= p ? firstOwn[k] + a - p : terms(j).has(a) ? own++ : -1;
      }
    }
    firstOfBlock = new int[blocks().size()];
    for (int b = 0; b < firstOfBlock.length; b++) {
      firstOfBlock[b] = dispersions.size();
      dispersions.addAll(blocks().get(b).coordinates());
    }
    dispersionIndex = new int[k][dispersions.size()];
    int next = first + coefficients();
    for (int d = 0; d < dispersions.size(); d++) {
      Coordinate.Sharing sharing = dispersions.get(d).sharing();
      for (int j = 0; j < k; j++) {
        dispersionIndex[j][d] =
            switch (sharing) {
              case OWN -> next++;
              case SHARED -> j == 0 ? next++ : next - 1;
              case FIXED -> -1;
            };
      }
    }
    end = next;
    int[] precisions =
        IntStream.range(0, dispersions.size())
            .filter(d -> dispersions.get(d).prior().isOfPrecision())
            .toArray();
    if (precisions.length > 1) {
      throw new IllegalStateException("A response can have one precision only.");
    }
    precision = precisions.length == 0 ? -1 : precisions[0];
  }

  /** The layout in which so many more shared columns take the place of its last so many blocks. */
  public ResponseLayout withBlocksAsColumns(int blocks, int columns) {
    List<ParameterBlock> kept = blocks().subList(0, blocks().size() - blocks);
    return new ResponseLayout(
        index, new ResponseShape(p, shared() + columns, kept, shape.zeroInflated()), k, first);
  }

  /** Its number among the responses. */
  public int index() {
    return index;
  }

  ResponseShape shape() {
    return shape;
  }

  List<ParameterBlock> blocks() {
    return shape.blocks();
  }

  /** The place among a component's dispersions of block b's first. */
  int firstOfBlock(int b) {
    return firstOfBlock[b];
  }

  /** The number of its regressions: one a class, but for a class in which it is zero. */
  public int k() {
    return k;
  }

  /** Which of the first {@link #p} columns regression j has. */
  public ComponentTerms terms(int j) {
    return j < shape.terms().size() ? shape.terms().get(j) : ComponentTerms.ALL;
  }

  /** The columns whose coefficients differ by component. */
  public int p() {
    return p;
  }

  /** The coefficients common to all components. */
  public int shared() {
    return shape.shared();
  }

  /** The columns of predictors. */
  public int columns() {
    return p + shared();
  }

  /** The number of distinct coefficients. */
  public int coefficients() {
    return firstOwn[k] - first + shared();
  }

  /** Where its slice of the vector starts. */
  public int first() {
    return first;
  }

  /** Where regression j's own coefficients start; for j = k, the shared ones. */
  public int firstOwn(int j) {
    return firstOwn[j];
  }

  /** Where the next slice starts. */
  public int end() {
    return end;
  }

  /** One component's dispersions. */
  public List<Coordinate> dispersions() {
    return dispersions;
  }

  /** Which of them is a log precision, or −1. */
  public int precision() {
    return precision;
  }

  /** How many distinct values dispersion d has. */
  public int distinct(int d) {
    return switch (dispersions.get(d).sharing()) {
      case OWN -> k;
      case SHARED -> 1;
      case FIXED -> 0;
    };
  }

  /** How many distinct precisions there are. */
  public int precisions() {
    return precision < 0 ? 0 : distinct(precision);
  }

  /** The place in the vector of component j's coefficient of column a, or −1 if it has none. */
  public int coefficientIndex(int j, int a) {
    return coefficientIndex[j][a];
  }

  /** The place in the vector of component j's dispersion d, or −1 if it is fixed. */
  public int dispersionIndex(int j, int d) {
    return dispersionIndex[j][d];
  }

  /** Whether each dispersion in this vector lies within its bounds. */
  boolean isWithinBounds(double[] vector) {
    for (int d = 0; d < dispersions.size(); d++) {
      for (int j = 0; j < distinct(d); j++) {
        if (!dispersions.get(d).allows(vector[dispersionIndex[j][d]])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Changes the scale of one component's dispersions; see {@link ParameterBlock#rescale}. */
  public void rescale(double[] ofComponent, double unit, double[][] effects) {
    for (int b = 0; b < blocks().size(); b++) {
      blocks().get(b).rescale(ofComponent, firstOfBlock[b], unit, effects);
    }
  }
}
