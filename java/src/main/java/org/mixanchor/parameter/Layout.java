package org.mixanchor.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixanchor.numeric.Kernels;

/**
 * Where each parameter is: in the unconstrained vector, and in the table of draws.
 *
 * <p>The vector has each component's own coefficients, the shared coefficients, the dispersions,
 * and the later classes' log odds against the first. The table has the coefficients in that order,
 * the classes' weights, the dispersions, and with concomitants the coefficients of those log odds.
 */
public final class Layout {
  private final int k;
  private final int classes;
  private final int p;
  private final int shared;
  private final int concomitants;
  private final List<ParameterBlock> blocks;
  private final List<Coordinate> dispersions = new ArrayList<>();
  private final int[] firstOfBlock;
  private final int[][] dispersionIndex;
  private final int precision;
  private final int firstContrast;
  private final List<Column> table = new ArrayList<>();

  /** By block, component and the block's column: the column of the table. */
  private final int[][][] tableColumn;

  /**
   * For k regressions among so many classes, each with p coefficients of its own. With no
   * concomitants the weights are constant.
   */
  public Layout(
      int k, int classes, int p, int shared, List<ParameterBlock> blocks, int concomitants) {
    this.k = k;
    this.classes = classes;
    this.p = p;
    this.shared = shared;
    this.concomitants = concomitants;
    this.blocks = blocks;
    firstOfBlock = new int[blocks.size()];
    for (int b = 0; b < blocks.size(); b++) {
      firstOfBlock[b] = dispersions.size();
      dispersions.addAll(blocks.get(b).coordinates());
    }
    dispersionIndex = new int[k][dispersions.size()];
    int next = k * p + shared;
    int found = -1;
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
      found = dispersions.get(d).prior().isOfPrecision() ? d : found;
    }
    precision = found;
    firstContrast = next;
    tableColumn = new int[blocks.size()][][];
    listColumns();
  }

  private void listColumns() {
    for (int at = 0; at < k * p + shared; at++) {
      boolean own = at < k * p;
      table.add(new Column("beta", own ? at / p : Column.NONE, own ? at % p : at - (k - 1) * p));
    }
    for (int j = 0; j < classes; j++) {
      table.add(new Column("weight", j, Column.NONE));
    }
    for (int b = 0; b < blocks.size(); b++) {
      tableColumn[b] = listColumns(blocks.get(b).columns());
    }
    for (int at = 0; at < (classes - 1) * concomitants; at++) {
      table.add(new Column("gamma", 1 + at / concomitants, columns() + at % concomitants));
    }
  }

  /** Columns of one name stay together, component after component. */
  private int[][] listColumns(List<Column> ofBlock) {
    int[][] place = new int[k][ofBlock.size()];
    for (String name : ofBlock.stream().map(Column::name).distinct().toList()) {
      for (int j = 0; j < k; j++) {
        for (int c = 0; c < ofBlock.size(); c++) {
          Column column = ofBlock.get(c);
          boolean own = column.component() != Column.NONE;
          if (column.name().equals(name)) {
            place[j][c] = own || j == 0 ? table.size() : place[0][c];
            if (own || j == 0) {
              table.add(
                  new Column(
                      name,
                      own ? j : Column.NONE,
                      effect(column.term()),
                      effect(column.secondTerm())));
            }
          }
        }
      }
    }
    return place;
  }

  private int effect(int term) {
    return term == Column.NONE ? term : columns() + concomitants + term;
  }

  public Layout withComponents(int count) {
    return new Layout(count, count + classes - k, p, shared, blocks, concomitants);
  }

  /** The number of regressions. */
  public int k() {
    return k;
  }

  /** The regressions and any class of structural zeros. */
  public int classes() {
    return classes;
  }

  /** The coefficients that each component has to itself. */
  public int p() {
    return p;
  }

  /** The coefficients common to all components. */
  public int shared() {
    return shared;
  }

  /** The columns of predictors. */
  public int columns() {
    return p + shared;
  }

  /** The columns that the weights depend on; none for constant weights. */
  public int concomitants() {
    return concomitants;
  }

  /** The parameters of one class's weight. */
  public int weightTerms() {
    return Math.max(1, concomitants);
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

  /** The number of free parameters: the length of the vector. */
  public int dimension() {
    return firstContrast + (classes - 1) * weightTerms();
  }

  /** The place in the vector of component j's coefficient of column a. */
  public int coefficientIndex(int j, int a) {
    return (a < p ? j : k - 1) * p + a;
  }

  /** The place in the vector of component j's dispersion d, or −1 if it is fixed. */
  public int dispersionIndex(int j, int d) {
    return dispersionIndex[j][d];
  }

  /** Whether each dispersion in this vector lies within its bounds. */
  public boolean isWithinBounds(double[] vector) {
    for (int d = 0; d < dispersions.size(); d++) {
      for (int j = 0; j < distinct(d); j++) {
        if (!dispersions.get(d).allows(vector[dispersionIndex[j][d]])) {
          return false;
        }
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
    return table;
  }

  /** The components in their own order. */
  public int[] identity() {
    int[] order = new int[k];
    Arrays.setAll(order, j -> j);
    return order;
  }

  /** Changes the scale of one component's dispersions; see {@link ParameterBlock#rescale}. */
  public void rescale(double[] ofComponent, double unit, double[][] effects) {
    for (int b = 0; b < blocks.size(); b++) {
      blocks.get(b).rescale(ofComponent, firstOfBlock[b], unit, effects);
    }
  }

  /** A row of the table. Under concomitants the weights are averages over the units. */
  double[] toRow(Parameters parameters, double[] weights) {
    double[] row = new double[table.size()];
    parameters.copyCoefficients(row);
    System.arraycopy(weights, 0, row, k * p + shared, classes);
    for (int b = 0; b < blocks.size(); b++) {
      for (int j = 0; j < k; j++) {
        double[] values = blocks.get(b).constrain(parameters.dispersions[j], firstOfBlock[b]);
        for (int c = 0; c < tableColumn[b][j].length; c++) {
          row[tableColumn[b][j][c]] = values[c];
        }
      }
    }
    int gammas = (classes - 1) * concomitants;
    if (gammas > 0) {
      System.arraycopy(parameters.contrasts(), 0, row, row.length - gammas, gammas);
    }
    return row;
  }

  /** The inverse of {@link #toRow}. */
  Parameters fromRow(double[] row) {
    Parameters parameters = new Parameters(this);
    parameters.setCoefficients(row);
    for (int j = 0; j < classes; j++) {
      double weight = row[k * p + shared + j];
      // A weight that underflowed still needs a finite log.
      parameters.logits[j][0] =
          weight < 0 || weight > 1 + 1e-9 ? Double.NaN : Math.log(Math.max(weight, 1e-300));
    }
    for (int b = 0; b < blocks.size(); b++) {
      for (int j = 0; j < k; j++) {
        double[] values = Kernels.pick(row, tableColumn[b][j]);
        blocks.get(b).unconstrain(values, parameters.dispersions[j], firstOfBlock[b]);
      }
    }
    if (concomitants > 0) {
      parameters.setContrasts(row, row.length - (classes - 1) * concomitants);
    }
    return parameters;
  }
}
