package org.mixanchor.numeric;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fills, factors and solves one system, as a sweep does for each component. Neither allocates. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class CholeskyBenchmark {
  @Param({"2", "4", "20", "100"})
  public int p;

  private DMatrixRMaj matrix;
  private DMatrixRMaj right;
  private DMatrixRMaj work;
  private DMatrixRMaj solution;
  private LinearSolverDense<DMatrixRMaj> solver;
  private Cholesky cholesky;

  @Setup
  public void setUp() {
    Random random = new Random(1);
    matrix = RandomMatrices_DDRM.symmetricPosDef(p, random);
    right = RandomMatrices_DDRM.rectangle(p, 1, random);
    work = new DMatrixRMaj(p, p);
    solution = new DMatrixRMaj(p, 1);
    solver = LinearSolverFactory_DDRM.chol(p);
    cholesky = new Cholesky(p);
  }

  @Benchmark
  public double[] engine() {
    for (int a = 0; a < p; a++) {
      System.arraycopy(matrix.data, a * p, cholesky.lower()[a], 0, a + 1);
    }
    cholesky.factor();
    System.arraycopy(right.data, 0, solution.data, 0, p);
    cholesky.solve(solution.data);
    return solution.data;
  }

  @Benchmark
  public double[] ejml() {
    work.setTo(matrix);
    solver.setA(work);
    solver.solve(right, solution);
    return solution.data;
  }
}
