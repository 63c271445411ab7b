package org.mixanchor.component;

import java.util.List;
import org.mixanchor.data.RowBlock;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.EffectCovariance;
import org.mixanchor.parameter.ParameterBlock;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.parameter.ResponseParameters;
import org.mixanchor.parameter.SerialProcess;

/**
 * Normal rows whose errors are partly a process in time, beside any random effects.
 *
 * @param family normal errors
 * @param covariance of the effects, of which there may be none
 * @param process of each subject
 */
public record SerialModel(Family family, EffectCovariance covariance, SerialProcess process)
    implements RandomEffects {
  public SerialModel {
    if (!family.isNormal()) {
      throw new IllegalArgumentException("`serial` needs normal errors that are not censored.");
    }
  }

  @Override
  public List<ParameterBlock> blocks() {
    return List.of(covariance, process);
  }

  /** The place among a component's dispersions of the process's first. */
  int firstOfProcess() {
    return firstCoordinate() + covariance.coordinates().size();
  }

  @Override
  public double[][] prepare(RowBlock block) {
    return KalmanFilter.prepare(block);
  }

  @Override
  public ComponentDensity newDensity(ResponseLayout layout, int capacity) {
    return new SerialDensity(this, layout, capacity);
  }

  @Override
  public double logPrecision(ResponseParameters at, int j) {
    double process = Math.exp(2 * at.dispersions[j][firstOfProcess()]);
    return -Math.log(Math.exp(-at.logPrecision(j)) + process);
  }

  /** The filter runs along the rows, so it cannot be vectorised. */
  @Override
  public double cost() {
    return 8 + 4 * covariance.size();
  }

  @Override
  public void narrow(ResponseParameters at) {
    RandomEffects.super.narrow(at);
    int d = firstOfProcess();
    for (int j = 0; j < at.layout.distinct(d); j++) {
      at.setDispersion(j, d, at.dispersions[j][d] - Math.log(at.layout.k()) / 2);
    }
  }
}
