package org.mixanchor.model;

import java.util.Arrays;
import org.mixanchor.component.TabulatedDensity;
import org.mixanchor.conditional.Statistics;
import org.mixanchor.data.AnswerCells;
import org.mixanchor.parameter.Parameters;

/** One thread's arithmetic on a block's {@link AnswerCells}, for class j. */
final class AnswerTables {
  private final ResponseDensities[] responses;
  private double[] table = {};

  AnswerTables(ResponseDensities[] responses) {
    this.responses = responses;
  }

  private TabulatedDensity density(int r, int j) {
    return (TabulatedDensity) responses[r].classes[j];
  }

  private void clear(int size) {
    table = table.length < size ? new double[size] : table;
    Arrays.fill(table, 0, size, 0);
  }

  /** Adds each unit's log probability of its answers. */
  void addLogDensity(AnswerCells answers, Parameters at, int j, double[] out) {
    clear(answers.size());
    for (int item = 0, n = 1; item < answers.sizes().length; n *= answers.sizes()[item++]) {
      int r = answers.responses()[item];
      double[] logProbability = density(r, j).logProbabilities(at.responses[r], j);
      for (int c = answers.sizes()[item] - 1; c >= 0; c--) {
        for (int i = 0; i < n; i++) {
          table[c * n + i] = table[i] + logProbability[c];
        }
      }
    }
    lookUp(table, answers.cell(), out);
  }

  private static void lookUp(double[] table, int[] cell, double[] out) {
    for (int u = 0; u < cell.length; u++) {
      out[u] += table[cell[u]];
    }
  }

  /** Adds each response's margin of the table of these responsibilities to its statistics. */
  void accumulate(AnswerCells answers, int j, double[] responsibilities, Statistics out) {
    int n = answers.size();
    clear(n);
    count(answers.cell(), responsibilities, table);
    for (int item = answers.sizes().length - 1; item >= 0; item--) {
      int r = answers.responses()[item];
      n /= answers.sizes()[item];
      for (int c = 0; c < answers.sizes()[item]; c++) {
        double margin = 0;
        for (int i = 0; i < n; i++) {
          margin += table[c * n + i];
          table[i] += c == 0 ? 0 : table[c * n + i];
        }
        density(r, j).count(c, margin, out.responses[r][j]);
      }
    }
  }

  private static void count(int[] cell, double[] weights, double[] counts) {
    for (int u = 0; u < cell.length; u++) {
      counts[cell[u]] += weights[u];
    }
  }
}
