package org.mixanchor.model;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.numeric.NormalConditional;
import org.mixanchor.numeric.Quadratic;

/**
 * A vector of parameters whose conditional is normal, or nearly so. EM moves it to the mean and the
 * sampler draws it. One instance serves one thread.
 */
public interface Part {
  /**
   * All the parts, in stages. The parts of one stage are independent given the allocation, so one
   * pass over the rows serves them all.
   */
  static List<List<Part>> stages(Shape shape, Prior prior) {
    List<Part> own = new ArrayList<>();
    for (int j = 0; j < shape.k(); j++) {
      own.add(new Coefficients(shape, prior, j, j + 1, new NormalConditional(0, shape.p())));
    }
    List<List<Part>> stages = new ArrayList<>(List.of(own));
    if (shape.shared() > 0) {
      NormalConditional last = new NormalConditional(shape.p(), shape.columns());
      stages.add(List.of(new Coefficients(shape, prior, 0, shape.k(), last)));
    }
    int contrasts = (shape.k() - 1) * shape.concomitants();
    if (contrasts > 0) {
      stages.add(List.of(new Contrasts(prior, new NormalConditional(0, contrasts))));
    }
    return stages;
  }

  /** Whether the conditional is exactly normal. */
  boolean isExact();

  /** The vector that holds this part. After changing it, call {@link #set}. */
  double[] get(Parameters from);

  void set(Parameters to, double[] vector);

  /** The normal conditional, given sums taken at these parameters. Valid until the next call. */
  NormalConditional conditional(Sums sums, Parameters at);

  /** The true log conditional of an inexact part, given sums taken at these parameters. */
  double logDensity(Sums sums, Parameters at);

  /** Exchanges this part's terms between two sets of sums. */
  void exchange(Sums one, Sums other);

  /** The coefficients that the components from first up to end have in common. */
  record Coefficients(Shape shape, Prior prior, int first, int end, NormalConditional normal)
      implements Part {
    @Override
    public boolean isExact() {
      return shape.family().isNormal();
    }

    @Override
    public double[] get(Parameters from) {
      return from.coefficients[first];
    }

    @Override
    public void set(Parameters to, double[] vector) {
      System.arraycopy(vector, 0, to.coefficients[first], 0, vector.length);
      for (int j = first + 1; j < end; j++) {
        System.arraycopy(vector, shape.p(), to.coefficients[j], shape.p(), shape.shared());
      }
    }

    @Override
    public NormalConditional conditional(Sums sums, Parameters at) {
      normal.clear();
      for (int j = first; j < end; j++) {
        normal.add(sums.components[j], at.precision[j], at.coefficients[j]);
        normal.add(prior.coefficients(), 1, at.coefficients[j]);
      }
      return normal.solve();
    }

    @Override
    public double logDensity(Sums sums, Parameters at) {
      double total = 0;
      for (int j = first; j < end; j++) {
        total += sums.components[j].value - prior.coefficients().squares(at.coefficients[j]) / 2;
      }
      return total;
    }

    @Override
    public void exchange(Sums one, Sums other) {
      for (int j = first; j < end; j++) {
        Quadratic held = one.components[j];
        one.components[j] = other.components[j];
        other.components[j] = held;
      }
    }
  }

  /** The coefficients of the concomitants. */
  record Contrasts(Prior prior, NormalConditional normal) implements Part {
    @Override
    public boolean isExact() {
      return false;
    }

    @Override
    public double[] get(Parameters from) {
      return from.contrasts();
    }

    @Override
    public void set(Parameters to, double[] vector) {
      to.setContrasts(vector, 0);
    }

    @Override
    public NormalConditional conditional(Sums sums, Parameters at) {
      double[] vector = at.contrasts();
      return normal
          .clear()
          .add(sums.contrasts, 1, vector)
          .add(prior.contrasts(), 1, vector)
          .solve();
    }

    @Override
    public double logDensity(Sums sums, Parameters at) {
      return sums.contrasts.value - prior.contrasts().squares(at.contrasts()) / 2;
    }

    @Override
    public void exchange(Sums one, Sums other) {
      Quadratic held = one.contrasts;
      one.contrasts = other.contrasts;
      other.contrasts = held;
    }
  }
}
