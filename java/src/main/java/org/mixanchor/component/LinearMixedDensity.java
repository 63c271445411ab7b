package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.data.Block;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.Layout;
import org.mixanchor.parameter.Parameters;

/** One thread's arithmetic for a {@link LinearMixedModel}, in the notation of {@link Woodbury}. */
final class LinearMixedDensity extends EffectsDensity {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** One class's residuals r = y − Xβ, summed for each subject. */
  private static final class Residuals {
    /** Z′r and KZ′r. */
    final double[][] products;

    final double[][] whitened;

    /** r′V⁻¹r. */
    final double[] distance;

    final Evaluated evaluated = new Evaluated();

    Residuals(int q, int capacity) {
      products = new double[q][capacity];
      whitened = new double[q][capacity];
      distance = new double[capacity];
    }
  }

  private final int q;
  private final Woodbury[] inverses;
  private final Residuals[] residuals;
  private final VarianceScoring scoring;
  private final double[] weights;
  private final double[][] scores;

  LinearMixedDensity(LinearMixedModel model, Layout layout, int capacity) {
    super(model, layout, capacity);
    q = covariance.size();
    boolean own =
        layout.dispersions().stream().anyMatch(one -> one.sharing() == Coordinate.Sharing.OWN);
    inverses = new Woodbury[own ? layout.k() : 1];
    Arrays.setAll(inverses, j -> new Woodbury(q, layout.columns(), capacity));
    residuals = new Residuals[layout.k()];
    Arrays.setAll(residuals, j -> new Residuals(q, capacity));
    scoring = new VarianceScoring(covariance, capacity);
    weights = new double[capacity];
    scores = new double[q][capacity];
  }

  /** With common variances, one factorisation serves every class. */
  private Woodbury inverse(Block block, Parameters at, int j) {
    Woodbury inverse = inverses[j % inverses.length];
    if (inverse.evaluated.moveTo(block, at.dispersions[j])) {
      SubjectProducts products = new SubjectProducts(block.constants, q);
      inverse.factor(products, block.units, factor(at.dispersions[j]), at.logPrecision(j));
    }
    return inverse;
  }

  private Residuals residuals(Block block, Parameters at, int j, double[] eta) {
    Residuals own = residuals[j];
    if (!own.evaluated.moveTo(block, at.coefficients[j], at.dispersions[j])) {
      return own;
    }
    int n = block.units;
    SubjectProducts products = new SubjectProducts(block.constants, q);
    double[][] withResponse = products.withResponse();
    for (int a = 0; a < q; a++) {
      System.arraycopy(withResponse[a], 0, own.products[a], 0, n);
    }
    for (int c = 0; c < block.x.length; c++) {
      double[][] withPredictor = products.withPredictor(c);
      for (int a = 0; a < q; a++) {
        Kernels.addScaled(withPredictor[a], -at.coefficients[j][c], own.products[a], n);
      }
    }
    inverse(block, at, j).whiten(own.products, own.whitened, n);
    double precision = Math.exp(at.logPrecision(j));
    Kernels.squaredGap(block.y, eta, 0, precision, byRow, block.rows);
    block.sumBySubject(byRow, 0, own.distance);
    for (double[] whitened : own.whitened) {
      Kernels.addProduct(whitened, whitened, -precision, own.distance, n);
    }
    return own;
  }

  @Override
  public void logDensity(
      Block block, Parameters at, int j, double[] eta, double shift, double[] out) {
    double[] distance = residuals(block, at, j, eta).distance;
    double[] logDeterminant = inverse(block, at, j).logDeterminant;
    double[] rows = new SubjectProducts(block.constants, q).rows();
    for (int u = 0; u < block.units; u++) {
      out[u] = shift - 0.5 * (Math.abs(distance[u]) + logDeterminant[u] + LOG_TWO_PI * rows[u]);
    }
  }

  @Override
  public void accumulate(
      Block block,
      Parameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    int n = block.units;
    SubjectProducts products = new SubjectProducts(block.constants, q);
    WeightedLeastSquares.withoutNegligible(responsibilities, weights, n);
    logDensity(block, at, j, eta, 0, terms.logDensity);
    out.logLikelihood += Kernels.dot(weights, terms.logDensity, n);
    Woodbury inverse = inverse(block, at, j);
    inverse.extend(products, n);
    double precision = Math.exp(at.logPrecision(j));
    Residuals own = residuals[j];
    if (out.curved) {
      addLeastSquares(block, block.offset, inverse.response, inverse, precision, out);
    } else {
      addLeastSquares(block, eta, own.whitened, inverse, precision, out);
    }
    for (int a = 0; a < q; a++) {
      Kernels.scale(own.products[a], precision, scores[a], n);
      for (int b = 0; b < q; b++) {
        Kernels.addProduct(inverse.effects[b][a], own.whitened[b], -precision, scores[a], n);
      }
    }
    double rows = Kernels.dot(weights, products.rows(), n);
    scoring.sumScores(
        inverse.information, scores, weights, n, Kernels.dot(weights, own.distance, n) - rows);
    if (out.curved) {
      scoring.sumInformation(inverse.information, weights, n, rows);
    }
    scoring.addTo(at.dispersions[j], out);
  }

  /** X′V⁻¹X and X′V⁻¹r, for r = y − known: the sums over the rows, less those of KZ′X and KZ′r. */
  private void addLeastSquares(
      Block block,
      double[] known,
      double[][] whitened,
      Woodbury inverse,
      double precision,
      ComponentStatistics out) {
    Arrays.fill(terms.curvature, 0, block.rows, precision);
    Kernels.scale(block.y, precision, terms.score, block.rows);
    if (known.length > 0) {
      Kernels.addScaled(known, -precision, terms.score, block.rows);
    }
    leastSquares.add(
        block.x,
        block.rows,
        block.weightsOfRows(weights, byRow),
        terms.curvature,
        terms.score,
        out);
    for (int a = 0; a < q; a++) {
      Arrays.fill(terms.curvature, 0, block.units, -precision);
      Kernels.scale(whitened[a], -precision, terms.score, block.units);
      leastSquares.add(
          inverse.predictors[a], block.units, weights, terms.curvature, terms.score, out);
    }
  }

  /** A subject's effects are K′(KZ′r + σε), for standard normal ε. */
  @Override
  public void addOwnEffects(
      Block block, Parameters at, int j, int u, double[] eta, RandomStream random) {
    double sigma = Math.exp(-at.logPrecision(j) / 2);
    Arrays.setAll(effects, a -> residuals[j].whitened[a][u] + sigma * random.normal());
    inverses[j % inverses.length].colour(u, effects);
    addEffects(block, u, eta);
  }

  private void expectEffects(int j, int u) {
    Arrays.setAll(effects, a -> residuals[j].whitened[a][u]);
    inverses[j % inverses.length].colour(u, effects);
  }

  @Override
  public void ownMean(Block block, Parameters at, int j, double[] eta) {
    for (int u = 0; u < block.units; u++) {
      expectEffects(j, u);
      addEffects(block, u, eta);
    }
  }

  @Override
  public void addEffectMoments(Parameters at, int j, int u, double weight, Quadratic out) {
    expectEffects(j, u);
    out.addRow(effects, 1, weight);
    double variance = Math.exp(-at.logPrecision(j));
    for (int a = 0; a < q; a++) {
      Arrays.fill(effects, 0);
      effects[a] = 1;
      inverses[j % inverses.length].colour(u, effects);
      out.addRow(effects, 0, weight * variance);
    }
  }
}
