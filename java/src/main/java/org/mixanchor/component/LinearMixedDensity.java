package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;

/**
 * One thread's arithmetic for a {@link LinearMixedModel}, in the notation of {@link
 * ProjectionCovariance}.
 */
final class LinearMixedDensity extends EffectsDensity {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** One class's residuals r = y − Xβ. */
  private static final class Residuals {
    /** −β and then 1, which make r of the columns of X and y. */
    final double[] multipliers;

    /** C⁻¹Q′r. */
    final double[][] whitened;

    /** By row, what the projections leave of r. */
    final double[] left;

    /** σ²r′V⁻¹r. */
    final double[] squares;

    final Evaluated evaluated = new Evaluated();

    Residuals(int q, int columns, int subjects, int rows) {
      multipliers = new double[columns + 1];
      multipliers[columns] = 1;
      whitened = new double[q][subjects];
      left = new double[rows];
      squares = new double[subjects];
    }
  }

  private final int q;
  private final int p;
  private final ProjectionCovariance[] covariances;
  private final Residuals[] residuals;
  private final VarianceScoring scoring;
  private final double[] weights;

  /** Q′V⁻¹r and Z′V⁻¹r. */
  private final double[][] solved;

  private final double[][] scores;

  /** For one subject; see {@link ProjectionCovariance#effects}. */
  private final double[] ownResiduals;

  private final double[] noise;

  LinearMixedDensity(LinearMixedModel model, ResponseLayout layout, int capacity) {
    super(model, layout, capacity);
    q = covariance.size();
    p = layout.columns();
    int subjects = Math.min(capacity, Blocks.UNITS);
    boolean own =
        layout.dispersions().stream().anyMatch(one -> one.sharing() == Coordinate.Sharing.OWN);
    covariances = new ProjectionCovariance[own ? layout.k() : 1];
    Arrays.setAll(covariances, j -> new ProjectionCovariance(q, p, subjects));
    residuals = new Residuals[layout.k()];
    Arrays.setAll(residuals, j -> new Residuals(q, p, subjects, capacity));
    scoring = new VarianceScoring(covariance, subjects);
    weights = new double[subjects];
    solved = new double[q][subjects];
    scores = new double[q][subjects];
    ownResiduals = new double[q];
    noise = new double[2 * q];
  }

  private SubjectProjections subjects(RowBlock block) {
    return new SubjectProjections(block.constants, q, p);
  }

  /** With common variances, one factorisation serves every class. */
  private ProjectionCovariance covarianceOf(int j) {
    return covariances[covariances.length == 1 ? 0 : j];
  }

  /** Brings class j's covariance and residuals up to date. */
  private Residuals evaluate(RowBlock block, ResponseParameters at, int j) {
    int n = block.units;
    SubjectProjections subjects = subjects(block);
    ProjectionCovariance factored = covarianceOf(j);
    if (factored.evaluated.moveTo(block, at.dispersions[j])) {
      factored.factor(subjects, n, factor(at.dispersions[j]), at.logPrecision(j));
    }
    Residuals own = residuals[j];
    if (!own.evaluated.moveTo(block, at.coefficients[j], at.dispersions[j])) {
      return own;
    }
    Kernels.scale(at.coefficients[j], -1, own.multipliers, p);
    if (subjects.spansPredictors()) {
      System.arraycopy(subjects.squaresLeft(), 0, own.squares, 0, n);
    } else {
      Kernels.combine(subjects.left(), own.multipliers, own.left, block.rows);
      Kernels.multiply(own.left, own.left, byRow, block.rows);
      block.addUpSubjects(byRow, 0, own.squares);
    }
    for (int a = 0; a < q; a++) {
      Kernels.combine(subjects.projections(a), own.multipliers, own.whitened[a], n);
    }
    factored.whiten(own.whitened, n);
    for (double[] whitened : own.whitened) {
      Kernels.addProduct(whitened, whitened, 1, own.squares, n);
    }
    return own;
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    double[] squares = evaluate(block, at, j).squares;
    double[] logDeterminant = covarianceOf(j).logDeterminant;
    double precision = covarianceOf(j).precision;
    double[] rows = subjects(block).rows();
    int n = block.units;
    for (int u = 0; u < n; u++) {
      out[u] = shift - 0.5 * (precision * squares[u] + logDeterminant[u] + LOG_TWO_PI * rows[u]);
    }
  }

  @Override
  public void accumulate(
      RowBlock block,
      ResponseParameters at,
      int j,
      double[] eta,
      double[] responsibilities,
      ComponentStatistics out) {
    int n = block.units;
    SubjectProjections subjects = subjects(block);
    Residuals own = evaluate(block, at, j);
    ProjectionCovariance factored = covarianceOf(j);
    WeightedLeastSquares.withoutNegligible(responsibilities, weights, n);
    double rows = Kernels.dot(weights, subjects.rows(), n);
    double distance = factored.precision * Kernels.dot(weights, own.squares, n);

    factored.finishSolving(own.whitened, solved, n);
    for (int a = 0; a < q; a++) {
      Kernels.multiply(subjects.triangle(a, a), solved[a], scores[a], n);
      for (int b = 0; b < a; b++) {
        Kernels.addProduct(subjects.triangle(a, b), solved[a], 1, scores[b], n);
      }
    }
    double[][] information = factored.information(subjects, n);
    scoring.sumScores(information, scores, weights, n, distance - rows);
    if (out.isCurved()) {
      scoring.sumInformation(information, weights, n, rows);
    }
    scoring.addTo(at.dispersions[j], out);
    addLeastSquares(block, own, factored, out);
  }

  /** X′V⁻¹X and X′V⁻¹y, or with no curvature X′V⁻¹r: over the projections, and what they leave. */
  private void addLeastSquares(
      RowBlock block, Residuals own, ProjectionCovariance factored, ComponentStatistics out) {
    int n = block.units;
    SubjectProjections subjects = subjects(block);
    for (int a = 0; a < q; a++) {
      if (out.isCurved()) {
        double[][] columns = factored.whitenedProjections(subjects, n)[a];
        addRows(columns, columns[p], n, weights, factored.precision, out);
      } else {
        addRows(subjects.projections(a), solved[a], n, weights, 1, out);
      }
    }
    if (!subjects.spansPredictors()) {
      double[][] columns = subjects.left();
      block.repeatOverRows(weights, byRow);
      addRows(
          columns,
          out.isCurved() ? columns[p] : own.left,
          block.rows,
          byRow,
          factored.precision,
          out);
    }
  }

  private void addRows(
      double[][] columns,
      double[] response,
      int n,
      double[] rowWeights,
      double precision,
      ComponentStatistics out) {
    if (out.isCurved()) {
      Arrays.fill(terms.curvature, 0, n, precision);
    }
    Kernels.scale(response, precision, terms.score, n);
    leastSquares.add(Arrays.copyOf(columns, p), n, rowWeights, terms.curvature, terms.score, out);
  }

  /** Fills {@link #effects} from {@link #noise}, and this multiple of the subject's residuals. */
  private void findEffects(int j, int u, double multiple) {
    for (int a = 0; a < q; a++) {
      ownResiduals[a] = multiple * residuals[j].whitened[a][u];
    }
    covarianceOf(j).effects(u, ownResiduals, noise, effects);
  }

  @Override
  public void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    double sigma = Math.exp(-at.logPrecision(j) / 2);
    Arrays.setAll(noise, a -> sigma * random.normal());
    findEffects(j, u, 1);
    addEffects(block, u, eta);
  }

  private void expectEffects(int j, int u) {
    Arrays.fill(noise, 0);
    findEffects(j, u, 1);
  }

  @Override
  public void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    for (int u = 0; u < block.units; u++) {
      expectEffects(j, u);
      addEffects(block, u, eta);
    }
  }

  @Override
  public void addEffectMoments(
      RowBlock block, ResponseParameters at, int j, int u, double weight, Quadratic out) {
    expectEffects(j, u);
    out.addRow(effects, 1, weight);
    double variance = Math.exp(-at.logPrecision(j));
    for (int a = 0; a < noise.length; a++) {
      Arrays.fill(noise, 0);
      noise[a] = 1;
      findEffects(j, u, 0);
      out.addRow(effects, 0, weight * variance);
    }
  }
}
