package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.data.Rows;
import org.mixanchor.family.Family;
import org.mixanchor.model.ResponseScaling;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Progress;
import org.mixanchor.parameter.ResponseLayout;

/** One response's terms on the standard scale, and the constants of their prior. */
final class SparseResponse {
  /** The slab's squared scale, as a share of the variance of the empirical linear predictor. */
  private static final double SLAB = 0.125;

  /** However many terms are expected to matter, any one of them may not. */
  private static final double MOST_SHARE = 0.95;

  /** The columns that keep the usual prior. */
  final int[] spared;

  /** Each comes before those that are marginal to it. */
  final List<Term> terms = new ArrayList<>();

  final Neighbours neighbours;
  final Rows rows;
  final double unit;

  /** The prior mean of the share of terms that matter. */
  final double share;

  /** On the standard scale. */
  final double slabScale;

  /** {@code scaling} is that of the spared columns alone. */
  SparseResponse(
      SparseChoice choice,
      ResponseLayout layout,
      Family family,
      Rows raw,
      ResponseScaling scaling,
      Progress progress) {
    spared = columnsOf(choice, SparseChoice.SPARED);
    unit = scaling.unit();
    double[][] x = new double[layout.columns()][];
    Arrays.fill(x, new double[raw.count()]);
    for (int at = 0; at < spared.length; at++) {
      x[spared[at]] = scaling.rows().x()[at];
    }
    for (int t = 0; t < choice.margins().size(); t++) {
      int[] own = columnsOf(choice, t);
      IntStream margin =
          Arrays.stream(choice.margins().get(t)).filter(a -> canAbsorb(layout, a, own[0]));
      int[] all = IntStream.concat(margin, Arrays.stream(own)).toArray();
      Rows some = raw.withColumns(all);
      Term term =
          new Term(
              all,
              all.length - own.length,
              scaling.predictors().ofOthers(some.x(), some.predictor(), progress),
              raw.predictor(),
              family.priorCorrelation());
      for (int at = 0; at < term.columns.length; at++) {
        x[term.columns[at]] = term.values(at);
      }
      if (term.columns.length > 0) {
        terms.add(term);
      }
    }
    terms.sort(Comparator.comparingInt(term -> -term.margin()));
    neighbours = new Neighbours(terms, progress);
    rows = scaling.rows().withColumns(x, raw.predictor());
    long candidates =
        IntStream.range(0, x.length)
            .filter(a -> choice.term()[a] != SparseChoice.SPARED && raw.predictor()[a] == 0)
            .count();
    share = Math.min(MOST_SHARE, choice.nonzero() / (double) Math.max(1, candidates));
    slabScale =
        Double.isNaN(choice.slabScale())
            ? Math.sqrt(SLAB * Math.max(scaling.scatter(), family.leastPriorVariance()))
            : choice.slabScale() / unit;
  }

  static int[] columnsOf(SparseChoice choice, int term) {
    return IntStream.range(0, choice.term().length).filter(a -> choice.term()[a] == term).toArray();
  }

  /** Whether column a's coefficient is free to change wherever column b's is. */
  private static boolean canAbsorb(ResponseLayout layout, int a, int b) {
    return (a < layout.p() || b >= layout.p())
        && IntStream.range(0, layout.k())
            .allMatch(j -> layout.terms(j).has(a) || !layout.terms(j).has(b));
  }

  /** One component's coefficients for the user, but for what its spared standard ones add. */
  double[] toOriginal(double[] standard) {
    double[] original = new double[standard.length];
    for (Term term : terms) {
      if (term.isIn(standard)) {
        term.addOriginal(standard, unit, original);
      }
    }
    return original;
  }

  /** The inverse, in place. It leaves the spared coefficients on the user's scale. */
  void toStandard(double[] coefficients) {
    double[] original = coefficients.clone();
    Arrays.fill(coefficients, 0);
    terms.forEach(term -> term.takeStandard(original, unit, coefficients));
    setSpared(Kernels.pick(original, spared), coefficients);
  }

  void setSpared(double[] values, double[] coefficients) {
    for (int at = 0; at < spared.length; at++) {
      coefficients[spared[at]] = values[at];
    }
  }
}
