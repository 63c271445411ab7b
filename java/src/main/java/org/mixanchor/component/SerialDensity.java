package org.mixanchor.component;

import java.util.Arrays;
import org.mixanchor.component.SerialCovariance.Stacked;
import org.mixanchor.conditional.ComponentStatistics;
import org.mixanchor.data.RowBlock;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Coordinate;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;
import org.mixanchor.parameter.SerialProcess;

/**
 * One thread's arithmetic for a {@link SerialModel}, in the notation of {@link SerialCovariance}.
 */
final class SerialDensity extends EffectsDensity {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final SerialProcess process;
  private final int first;
  private final int q;
  private final SerialCovariance[] covariances;
  private final SerialScoring scoring;

  /** For each class: r = y − η, the same whitened, and each subject's r′V⁻¹r. */
  private final double[][] residuals;

  private final Stacked[] whitened;
  private final double[][] squares;
  private final Evaluated[] evaluated;

  private final double[] weights;
  private final double[][] work;

  SerialDensity(SerialModel model, ResponseLayout layout, int capacity) {
    super(model, layout, capacity);
    process = model.process();
    first = model.firstOfProcess();
    q = covariance.size();
    boolean own =
        layout.dispersions().stream().anyMatch(one -> one.sharing() == Coordinate.Sharing.OWN);
    covariances = new SerialCovariance[own ? layout.k() : 1];
    Arrays.setAll(covariances, j -> new SerialCovariance(q, capacity));
    scoring = new SerialScoring(model, layout.columns(), capacity);
    residuals = new double[layout.k()][capacity];
    whitened = Stacked.array(layout.k(), q, capacity);
    squares = new double[layout.k()][capacity];
    evaluated = new Evaluated[layout.k()];
    Arrays.setAll(evaluated, j -> new Evaluated());
    weights = new double[capacity];
    work = new double[2][capacity];
  }

  /** With common variances, one factorisation serves every class. */
  private SerialCovariance covarianceOf(int j) {
    return covariances[covariances.length == 1 ? 0 : j];
  }

  private SerialCovariance factored(RowBlock block, ResponseParameters at, int j) {
    SerialCovariance own = covarianceOf(j);
    double[] dispersions = at.dispersions[j];
    if (own.evaluated.moveTo(block, dispersions)) {
      own.filter.setProcess(
          block, process.variance(dispersions, first), process.rate(dispersions, first));
      own.factor(block, factor(dispersions), at.logPrecision(j));
    }
    return own;
  }

  /** Brings class j's covariance and residuals up to date. */
  private SerialCovariance evaluate(RowBlock block, ResponseParameters at, int j, double[] eta) {
    SerialCovariance own = factored(block, at, j);
    if (evaluated[j].moveTo(block, at.coefficients[j], at.dispersions[j])) {
      Kernels.subtract(block.y, eta, residuals[j], block.rows);
      System.arraycopy(residuals[j], 0, whitened[j].rows(), 0, block.rows);
      own.whiten(block, whitened[j]);
      own.squares(block, whitened[j], squares[j]);
    }
    return own;
  }

  @Override
  public void logDensity(
      RowBlock block, ResponseParameters at, int j, double[] eta, double shift, double[] out) {
    Kernels.add(evaluate(block, at, j, eta).logDeterminant, squares[j], out, block.units);
    Kernels.addScaled(KalmanFilter.rows(block), LOG_TWO_PI, out, block.units);
    Kernels.affine(out, shift, -0.5, out, block.units);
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
    SerialCovariance own = evaluate(block, at, j, eta);
    WeightedLeastSquares.withoutNegligible(responsibilities, weights, n);
    double excess =
        Kernels.dot(weights, squares[j], n) - Kernels.dot(weights, KalmanFilter.rows(block), n);
    scoring.addScores(block, own, whitened[j], at.dispersions[j], weights, excess, out);
    if (out.isCurved()) {
      scoring.addInformation(block, own, whitened[j], at.dispersions[j], weights, out);
      scoring.addCurvature(block, own, at.coefficients[j], weights, out);
    }
  }

  @Override
  public void addErrorVariance(RowBlock block, ResponseParameters at, int j, double[] out) {
    double variance = process.variance(at.dispersions[j], first);
    if (process.stationary()) {
      Kernels.shift(variance, out, block.rows);
    } else {
      Kernels.addScaled(block.time, variance, out, block.rows);
    }
  }

  @Override
  public void addNewEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    super.addNewEffects(block, at, j, u, eta, random);
    factored(block, at, j).filter.addPath(block.firstRow(u), block.firstRow(u + 1), eta, random);
  }

  @Override
  public void addOwnEffects(
      RowBlock block, ResponseParameters at, int j, int u, double[] eta, RandomStream random) {
    Arrays.setAll(effects, a -> -whitened[j].effects()[a][u]);
    for (Stacked column : covarianceOf(j).basis) {
      double noise = random.normal();
      Arrays.setAll(effects, a -> effects[a] + noise * column.effects()[a][u]);
    }
    unstandardise(at.dispersions[j]);
    int from = block.firstRow(u);
    int end = block.firstRow(u + 1);
    for (int i = from; i < end; i++) {
      byRow[i] = residuals[j][i] + eta[i];
    }
    addEffects(block, u, eta);
    for (int i = from; i < end; i++) {
      byRow[i] -= eta[i];
    }
    covarianceOf(j).filter.addPathGiven(byRow, from, end, eta, random);
  }

  /** byRow = the process's mean given a column's upper part, less ZΛ times its lower part. */
  private void expect(RowBlock block, ResponseParameters at, int j, Stacked column) {
    KalmanFilter filter = covarianceOf(j).filter;
    filter.solve(column.rows(), work[0], work[1]);
    filter.smooth(work[1], byRow);
    for (int a = 0; a < q; a++) {
      load(block, factor(at.dispersions[j]), a, work[0]);
      block.repeatOverRows(column.effects()[a], work[1]);
      Kernels.addProduct(work[0], work[1], -1, byRow, block.rows);
    }
  }

  @Override
  public void ownMean(RowBlock block, ResponseParameters at, int j, double[] eta) {
    expect(block, at, j, whitened[j]);
    Kernels.add(eta, byRow, eta, block.rows);
  }

  /** That of the process given the effects, and what the effects' own doubt adds to their sum. */
  @Override
  public void addOwnVariance(RowBlock block, ResponseParameters at, int j, double[] out) {
    covarianceOf(j).filter.addSmoothedVariance(out);
    for (Stacked column : covarianceOf(j).basis) {
      expect(block, at, j, column);
      Kernels.addProduct(byRow, byRow, 1, out, block.rows);
    }
  }

  @Override
  public void addEffectMoments(
      RowBlock block, ResponseParameters at, int j, int u, double weight, Quadratic out) {
    for (int c = 0; c <= q; c++) {
      Stacked column = c < q ? covarianceOf(j).basis[c] : whitened[j];
      Arrays.setAll(effects, a -> -column.effects()[a][u]);
      unstandardise(at.dispersions[j]);
      out.addRow(effects, c < q ? 0 : 1, weight);
    }
  }
}
