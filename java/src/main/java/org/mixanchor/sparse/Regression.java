package org.mixanchor.sparse;

import java.util.function.Supplier;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quadratic;
import org.mixanchor.parameter.ResponseParameters;

/** Some components' common coefficients, as a move tries changes to them. */
final class Regression {
  final ResponseParameters at;
  final Owners owners;

  /** At the point last kept, and at the one last tried. */
  private ClassLikelihood kept;

  private ClassLikelihood tried;
  private double keptValue;
  private double triedValue;
  private boolean trying;

  Regression(ResponseParameters at, Owners owners, Supplier<ClassLikelihood> likelihood) {
    this.at = at;
    this.owners = owners;
    kept = likelihood.get();
    tried = likelihood.get();
  }

  /** Call once anything else has changed. */
  void refresh() {
    keptValue = kept.evaluate(at, owners);
  }

  double[] coefficients() {
    return owners.coefficients(at);
  }

  double[] get(int[] columns) {
    return Kernels.pick(coefficients(), columns);
  }

  boolean has(int column) {
    return owners.have(at.layout, column);
  }

  /** Sets some coefficients, and returns the log likelihood's gain since the point last kept. */
  double attempt(int[] columns, double[] values) {
    owners.set(at, columns, values);
    triedValue = tried.evaluate(at, owners);
    trying = true;
    return triedValue - keptValue;
  }

  void keep() {
    ClassLikelihood old = kept;
    kept = tried;
    tried = old;
    keptValue = triedValue;
    trying = false;
  }

  /** Call for each set of columns that an attempt changed. */
  void undo(int[] columns, double[] values) {
    owners.set(at, columns, values);
    trying = false;
  }

  /** Where the coefficients now are. */
  ClassLikelihood likelihood() {
    return trying ? tried : kept;
  }

  Quadratic expand(int[] columns) {
    return likelihood().expand(at, owners, columns);
  }
}
