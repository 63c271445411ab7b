package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.component.AdaptiveQuadrature.Wanted;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.RowTerms;
import org.mixanchor.numeric.Cholesky;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.NormalAverage;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/** One thread's arithmetic for a {@link QuadratureModel}. */
final class QuadratureDensity extends EffectsDensity {
  private final int q;
  private final AdaptiveQuadrature[] posteriors;
  private final Evaluated[] evaluated;

  /** What each class's last sum found. */
  private final Wanted[] found;

  /** What goes with a density. A caller who has once asked for own effects will ask again. */
  private Wanted usual = Wanted.DENSITY;

  private final EffectScoring scoring;
  private final double[] weights;
  private final double[] rowWeights;

  /** For each subject: C⁻¹ times the curvature between its effects and each predictor. */
  private final double[][] absorbed;

  private final double[][] crossed;
  private final double[][][] reliability;

  /** The share of a drawn effect's deviation that is noise about its node. */
  private final double blur;

  private final Cholesky spread;
  private final NormalAverage average;

  QuadratureDensity(QuadratureModel model, ResponseLayout layout, int capacity) {
    super(model, layout, capacity);
    q = covariance.size();
    posteriors = new AdaptiveQuadrature[layout.k()];
    Arrays.setAll(posteriors, j -> new AdaptiveQuadrature(model, terms, capacity));
    evaluated = new Evaluated[layout.k()];
    Arrays.setAll(evaluated, j -> new Evaluated());
    found = new Wanted[layout.k()];
    scoring = new EffectScoring(model, capacity);
    weights = new double[capacity];
    rowWeights = new double[capacity];
    absorbed = new double[q * layout.columns()][capacity];
    crossed = new double[q][capacity];
    reliability = EffectModes.triangle(q, capacity);
    blur = model.rule().spacing() / 2;
    spread = new Cholesky(q);
    average = new NormalAverage(capacity);
  }

  private AdaptiveQuadrature integrated(
      RowBlock block, ResponseParameters at, int j, double[] eta, Wanted wanted) {
    if (evaluated[j].moveTo(block, at.coefficients[j], at.dispersions[j])) {
      EffectModes modes = posteriors[j].modes;
      LaterPredictors.predict(block, at.coefficients[j], modes.terms);
      modes.find(block, eta, at.dispersions[j], factor(at.dispersions[j]));
      integrate(block, at, j, wanted);
    } else if (wanted != Wanted.DENSITY && wanted != found[j]) {
      integrate(block, at, j, wanted);
    }
    return posteriors[j];
  }

  private void integrate(RowBlock block, ResponseParameters at, int j, Wanted wanted) {
    LaterPredictors.predict(block, at.coefficients[j], terms);
    posteriors[j].integrate(block, at.dispersions[j], wanted);
    found[j] = wanted;
  }

  /** After {@link #logDensity}. */
  private AdaptiveQuadrature posterior(RowBlock block, ResponseParameters at, int j) {
    usual = Wanted.POSTERIOR;
    if (found[j] != usual) {
      integrate(block, at, j, usual);
    }
    return posteriors[j];
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    Kernels.affine(integrated(block, at, j, eta, usual).logDensity, shift, 1, out, block.units);
  }

  @Override
  public void logDensityToAccumulate(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    double[] logDensity = integrated(block, at, j, eta, Wanted.SCORES).logDensity;
    Kernels.affine(logDensity, shift, 1, out, block.units);
  }

  /**
   * By Fisher's identity, a score is the posterior mean of the one given the effects. The curvature
   * is that of the linear mixed model that matches the rows at the effects' mode.
   */
  @Override
  public void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    int n = block.units;
    AdaptiveQuadrature posterior = integrated(block, at, j, eta, Wanted.SCORES);
    RowTerms own = posterior.modes.terms;
    evaluated[j].forget();
    WeightedLeastSquares.withoutNegligible(responsibilities, weights, n);
    double[] ofRows = block.weightsOfRows(weights, rowWeights);
    scoring.clear(weights, n);
    scoring.addMoments(posterior.moments, weights, n);
    scoring.addScores(at.dispersions[j], out);
    out.addDispersionTerms(own, ofRows, block.rows);
    later.add(block, at.coefficients[j], own, ofRows, false, out);
    if (out.isCurved()) {
      scoring.addInformation(at.dispersions[j], reliability(posterior.modes, n), weights, n, out);
      discount(block, posterior.modes, at.coefficients[j], out);
      toWorkingResponse(block, eta, own.curvature, own.score);
    }
    leastSquares.add(block.x, block.rows, ofRows, own.curvature, own.score, out);
  }

  /** I − (CC′)⁻¹. */
  private double[][][] reliability(EffectModes modes, int n) {
    for (int a = 0; a < q; a++) {
      for (int b = 0; b <= a; b++) {
        Arrays.fill(reliability[a][b], 0, n, a == b ? 1 : 0);
        for (int c = a; c < q; c++) {
          Kernels.addProduct(modes.inverse[c][a], modes.inverse[c][b], -1, reliability[a][b], n);
        }
      }
    }
    return reliability;
  }

  /** Takes off the coefficients' curvature that the effects absorb. */
  private void discount(
      RowBlock block, EffectModes modes, double[] coefficients, ComponentStatistics out) {
    int n = block.units;
    int p = coefficients.length;
    for (int c = 0; c < p; c++) {
      for (int a = 0; a < q; a++) {
        Kernels.multiply(modes.terms.curvature, block.x[c], byRow, block.rows);
        Kernels.multiply(byRow, modes.loadings[a], byRow, block.rows);
        block.sumBySubject(byRow, 0, crossed[a]);
        modes.timesRow(a, crossed, absorbed[a * p + c], n);
      }
    }
    for (int a = 0; a < q; a++) {
      double[][] columns = Arrays.copyOfRange(absorbed, a * p, (a + 1) * p);
      Arrays.fill(terms.curvature, 0, n, -1);
      Kernels.combine(columns, coefficients, terms.score, n);
      Kernels.scale(terms.score, -1, terms.score, n);
      leastSquares.add(columns, n, weights, terms.curvature, terms.score, out);
    }
  }

  /**
   * A node, drawn toward the mean and blurred, so that quantiles do not come in steps and the first
   * two moments are kept.
   */
  @Override
  public void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    AdaptiveQuadrature posterior = posterior(block, at, j);
    posterior.moveTo(random.category(posterior.probability, u));
    factorCovariance(posterior, u);
    Arrays.setAll(effects, a -> blur * random.normal());
    for (int a = q - 1; a >= 0; a--) {
      double mean = posterior.mean[a][u];
      effects[a] =
          mean
              + Math.sqrt(1 - blur * blur) * (posterior.position(a, u) - mean)
              + Kernels.dot(spread.row(a), effects, a + 1);
    }
    unstandardise(at.dispersions[j]);
    addEffects(block, u, eta);
  }

  private void factorCovariance(AdaptiveQuadrature posterior, int u) {
    for (int a = 0; a < q; a++) {
      for (int b = 0; b <= a; b++) {
        spread.lower()[a][b] =
            posterior.moments[a][b][u] - posterior.mean[a][u] * posterior.mean[b][u];
      }
    }
    spread.factor();
  }

  @Override
  public void marginalMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    if (family.hasLinearMean()) {
      return;
    }
    Arrays.fill(weights, 0, block.rows, 0);
    addEffectVariance(block, at, j, weights);
    double scale = family.isEquivariant() ? Math.exp(-at.logPrecision(j) / 2) : 1;
    average.apply(eta, weights, block.rows, scale, values -> mean(block, at, j, values));
  }

  @Override
  public void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    AdaptiveQuadrature posterior = posterior(block, at, j);
    Arrays.fill(eta, 0, block.rows, 0);
    for (int node = 0; node < posterior.probability.length; node++) {
      posterior.moveTo(node);
      double[] mean = posterior.predictors(block);
      mean(block, at, j, mean);
      WeightedLeastSquares.withoutNegligible(posterior.probability[node], weights, block.units);
      block.repeatOverRows(weights, byRow);
      Kernels.addProduct(byRow, mean, 1, eta, block.rows);
    }
  }

  @Override
  public void addEffectMoments(
      RowBlock block, ResponseParameters at, int j, int u, double weight, Quadratic out) {
    AdaptiveQuadrature posterior = posterior(block, at, j);
    factorCovariance(posterior, u);
    for (int c = 0; c <= q; c++) {
      for (int a = 0; a < q; a++) {
        effects[a] = c == q ? posterior.mean[a][u] : c <= a ? spread.row(a)[c] : 0;
      }
      unstandardise(at.dispersions[j]);
      out.addRow(effects, c < q ? 0 : 1, weight);
    }
  }
}
