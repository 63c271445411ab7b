package org.mixanchor.parameter;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.numeric.Kernels;

/**
 * The columns of the table of draws: each response's coefficients, the classes' weights, each
 * response's dispersions, and with concomitants the coefficients of the later classes' log odds.
 */
final class DrawTable {
  final List<Column> columns = new ArrayList<>();

  private final Layout layout;
  private final int firstWeight;
  private final int firstGamma;

  /** By response, block, component and the block's column: the column of the table. */
  private final int[][][][] dispersionColumn;

  DrawTable(Layout layout) {
    this.layout = layout;
    layout.responses().forEach(this::listCoefficients);
    firstWeight = columns.size();
    for (int j = 0; j < layout.classes(); j++) {
      columns.add(new Column("weight", j, Column.NONE));
    }
    dispersionColumn = new int[layout.responses().size()][][][];
    for (ResponseLayout response : layout.responses()) {
      int[][][] own = new int[response.blocks().size()][][];
      for (int b = 0; b < own.length; b++) {
        own[b] = listDispersions(response, response.blocks().get(b).columns());
      }
      dispersionColumn[response.index()] = own;
    }
    firstGamma = columns.size();
    int terms = layout.concomitants();
    for (int at = 0; at < (layout.classes() - 1) * terms; at++) {
      columns.add(new Column("gamma", 1 + at / terms, layout.response(0).columns() + at % terms));
    }
  }

  private void listCoefficients(ResponseLayout response) {
    for (int j = 0; j < response.k(); j++) {
      for (int a = 0; a < response.p(); a++) {
        if (response.terms(j).has(a)) {
          columns.add(new Column("beta", j, a, Column.NONE, Column.NONE, response.index()));
        }
      }
    }
    for (int a = response.p(); a < response.columns(); a++) {
      columns.add(new Column("beta", Column.NONE, a, Column.NONE, Column.NONE, response.index()));
    }
  }

  /** Columns of one name stay together, component after component. */
  private int[][] listDispersions(ResponseLayout response, List<Column> ofBlock) {
    int[][] place = new int[response.k()][ofBlock.size()];
    for (String name : ofBlock.stream().map(Column::name).distinct().toList()) {
      for (int j = 0; j < response.k(); j++) {
        for (int c = 0; c < ofBlock.size(); c++) {
          Column column = ofBlock.get(c);
          boolean own = column.component() != Column.NONE;
          if (column.name().equals(name)) {
            place[j][c] = own || j == 0 ? columns.size() : place[0][c];
            if (own || j == 0) {
              columns.add(
                  new Column(
                      name,
                      own ? j : Column.NONE,
                      effect(response, column.term()),
                      effect(response, column.secondTerm()),
                      column.position(),
                      response.index()));
            }
          }
        }
      }
    }
    return place;
  }

  private int effect(ResponseLayout response, int term) {
    return term == Column.NONE ? term : response.columns() + layout.concomitants() + term;
  }

  /** A row of the table. Under concomitants the weights are averages over the units. */
  double[] toRow(Parameters parameters, double[] weights) {
    double[] row = new double[columns.size()];
    int next = 0;
    for (ResponseParameters own : parameters.responses) {
      ResponseLayout response = own.layout;
      own.copyCoefficients(row, next);
      next += response.coefficients();
      for (int b = 0; b < response.blocks().size(); b++) {
        for (int j = 0; j < response.k(); j++) {
          int[] place = dispersionColumn[response.index()][b][j];
          double[] values =
              response.blocks().get(b).constrain(own.dispersions[j], response.firstOfBlock(b));
          for (int c = 0; c < place.length; c++) {
            row[place[c]] = values[c];
          }
        }
      }
    }
    System.arraycopy(weights, 0, row, firstWeight, layout.classes());
    if (row.length > firstGamma) {
      System.arraycopy(parameters.contrasts(), 0, row, firstGamma, row.length - firstGamma);
    }
    return row;
  }

  /** The inverse of {@link #toRow}. */
  Parameters fromRow(double[] row) {
    Parameters parameters = new Parameters(layout);
    int next = 0;
    for (ResponseParameters own : parameters.responses) {
      ResponseLayout response = own.layout;
      own.setCoefficients(row, next);
      next += response.coefficients();
      for (int b = 0; b < response.blocks().size(); b++) {
        for (int j = 0; j < response.k(); j++) {
          double[] values = Kernels.pick(row, dispersionColumn[response.index()][b][j]);
          response
              .blocks()
              .get(b)
              .unconstrain(values, own.dispersions[j], response.firstOfBlock(b));
        }
      }
    }
    for (int j = 0; j < layout.classes(); j++) {
      double weight = row[firstWeight + j];
      // A weight that underflowed still needs a finite log.
      parameters.logits[j][0] =
          weight < 0 || weight > 1 + 1e-9 ? Double.NaN : Math.log(Math.max(weight, 1e-300));
    }
    if (layout.concomitants() > 0) {
      parameters.setContrasts(row, firstGamma);
    }
    return parameters;
  }
}
