package org.mixanchor.twostep;

import java.util.Arrays;
import java.util.function.Supplier;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Basis;
import org.mixanchor.data.Block;
import org.mixanchor.data.Blocks;
import org.mixanchor.em.Problem;
import org.mixanchor.model.Densities;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.prediction.Posterior;

/**
 * Relates the classes to variables that the fit did not use. For each draw, the components are held
 * fixed and a second model is fitted to one replicate of a Bayesian bootstrap. So the results vary
 * with the doubt about the components, and with the sampling of the units.
 */
public final class TwoStep {
  /**
   * The second model's draws.
   *
   * @param draws a column-major table, with a row for each of the posterior's draws
   * @param unconverged how many of them fell short of their maximum
   */
  public record Result(double[] draws, int unconverged) {}

  /** One thread's second model. */
  private interface Step {
    double[][] start();

    /** Moves each vector of {@code at} to its maximum, and says whether all got there. */
    boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[][] at);

    double[] describe(double[][] at);
  }

  private final Posterior posterior;
  private final Anchors anchors;
  private final int[] units;
  private final double[][] replicates;
  private final int classes;
  private final Blocks blocks;

  /** Each of the data's units' position among {@code units}, or −1. */
  private final int[] position;

  /**
   * {@code units} are those of the posterior's data that the analysis uses, all different. {@code
   * replicates} has their weights for each draw, or is empty for the bootstrap's.
   */
  public TwoStep(Posterior posterior, Anchors anchors, int[] units, double[][] replicates) {
    this.replicates = replicates;
    this.posterior = posterior;
    this.anchors = anchors;
    this.units = units;
    classes = posterior.layout().classes();
    blocks = posterior.model().blocks(posterior.data(), units, Anchors.none());
    position = new int[posterior.data().units()];
    Arrays.fill(position, -1);
    for (int i = 0; i < units.length; i++) {
      position[units[i]] = i;
    }
  }

  /** Each later class's coefficients of its log odds against the first. */
  public Result predictors(Basis predictors, RandomStream random) {
    MembershipStep pilot = new MembershipStep(predictors);
    pilot.fit(posterior.draw(0), BayesianBootstrap.CENTRE, pilot.start());
    double[] leverage = pilot.regression.leverage();
    return run(() -> new PredictorStep(predictors, leverage), random);
  }

  /** See {@link OutcomeRegression#describe}. The memberships are the fit's own. */
  public Result outcome(Outcome outcome, RandomStream random) {
    return run(() -> new OutcomeStep(outcome), random);
  }

  /**
   * The same, with memberships that take account of these predictors of class too. If {@code
   * givenOutcome}, the predictors include the outcome itself.
   */
  public Result outcome(
      Outcome outcome, Basis predictors, boolean givenOutcome, RandomStream random) {
    return run(
        () ->
            new AdjustedOutcomeStep(
                new OutcomeRegression(outcome, classes, givenOutcome), predictors),
        random);
  }

  /** See {@link HazardRegression}. */
  public Result outcome(EventOutcome outcome, Basis predictors, RandomStream random) {
    return run(() -> new HazardStep(outcome, predictors), random);
  }

  /** See {@link FamilyRegression}. The predictors of class include the outcome. */
  public Result outcome(Problem outcome, Basis predictors, RandomStream random) {
    return run(
        () -> new AdjustedOutcomeStep(new FamilyRegression(outcome, posterior.team()), predictors),
        random);
  }

  private Result run(Supplier<Step> make, RandomStream random) {
    Step[] steps = new Step[posterior.team().size()];
    Arrays.setAll(steps, worker -> make.get());
    // One start for all draws, so that no result depends on which thread ran what before it.
    double[][] start = steps[0].start();
    steps[0].fit(posterior.draw(0), BayesianBootstrap.CENTRE, start);
    int count = posterior.draws().length;
    double[] table = new double[count * steps[0].describe(start).length];
    int[] unconverged = new int[count];
    posterior.team().progress().begin("Fitting to each draw", count);
    posterior
        .team()
        .run(
            count,
            (t, worker) -> {
              double[][] at = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
              BayesianBootstrap bootstrap =
                  BayesianBootstrap.of(
                      random.child(t), replicates.length > 0 ? replicates[t] : new double[0]);
              unconverged[t] = steps[worker].fit(posterior.draw(t), bootstrap, at) ? 0 : 1;
              double[] row = steps[worker].describe(at);
              for (int c = 0; c < row.length; c++) {
                table[t + count * c] = row[c];
              }
              posterior.team().progress().advance(1);
            });
    return new Result(table, Arrays.stream(unconverged).sum());
  }

  /** One thread's view of the units under a draw. */
  private final class Replicate {
    final double[] weights = new double[units.length];
    final double[][] membership = new double[classes][units.length];
    final double[][] mixing = new double[classes][units.length];
    private final Densities densities = new Densities(posterior.model(), blocks.capacity());

    void renew(Parameters draw, BayesianBootstrap bootstrap) {
      Arrays.setAll(weights, i -> bootstrap.weight(i, posterior.data().copies(units[i])));
      for (int b = 0; b < blocks.size(); b++) {
        Block block = blocks.get(b);
        double[][] each = densities.weigh(block, draw).normalise(block.units);
        store(block, each, membership);
        store(block, densities.weightsOnEntry(block, draw), mixing);
      }
      for (int a = 0; a < anchors.size(); a++) {
        int unit = anchors.unit()[a];
        double held = anchors.share(a, posterior.data());
        for (int j = 0; position[unit] >= 0 && j < classes; j++) {
          double anchored = j == anchors.set()[a] ? held : 0;
          membership[j][position[unit]] = (1 - held) * membership[j][position[unit]] + anchored;
        }
      }
    }

    /** By Bayes' rule, a membership over its mixing weight is the density, but for a factor. */
    void findDensities(double[][] out) {
      for (int j = 0; j < classes; j++) {
        Kernels.affine(mixing[j], 1e-200, 1, out[j], units.length);
        Kernels.invert(out[j], out[j], units.length);
        Kernels.multiply(out[j], membership[j], out[j], units.length);
      }
    }

    private void store(Block block, double[][] values, double[][] out) {
      for (int j = 0; j < classes; j++) {
        System.arraycopy(values[j], 0, out[j], position[block.unit[0]], block.units);
      }
    }
  }

  /** The memberships, given the fitted responses and some predictors of class. */
  private final class MembershipStep {
    final Replicate replicate = new Replicate();
    final MembershipRegression regression;
    private final Basis predictors;

    MembershipStep(Basis predictors) {
      this.predictors = predictors;
      regression = new MembershipRegression(predictors.columns(), replicate.weights, classes);
    }

    double[] start() {
      return new double[(classes - 1) * predictors.columns().length];
    }

    boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[] at) {
      replicate.renew(draw, bootstrap);
      replicate.findDensities(regression.density);
      return regression.fit(at);
    }
  }

  private final class PredictorStep implements Step {
    private final MembershipStep step;
    private final Basis predictors;
    private final double[] priorCases;

    PredictorStep(Basis predictors, double[] priorCases) {
      this.predictors = predictors;
      this.priorCases = priorCases;
      step = new MembershipStep(predictors);
    }

    @Override
    public double[][] start() {
      return new double[][] {step.start()};
    }

    @Override
    public boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[][] at) {
      step.regression.setPriorCases(priorCases, bootstrap);
      return step.fit(draw, bootstrap, at[0]);
    }

    @Override
    public double[] describe(double[][] at) {
      int terms = predictors.columns().length;
      double[] row = at[0].clone();
      for (int from = 0; from < row.length; from += terms) {
        double[] coefficients = Arrays.copyOfRange(row, from, from + terms);
        predictors.toOriginal(coefficients);
        System.arraycopy(coefficients, 0, row, from, terms);
      }
      return row;
    }
  }

  private final class OutcomeStep implements Step {
    private final Replicate replicate = new Replicate();
    private final OutcomeRegression regression;

    OutcomeStep(Outcome outcome) {
      regression = new OutcomeRegression(outcome, classes, false);
    }

    @Override
    public double[][] start() {
      return new double[][] {regression.start()};
    }

    @Override
    public boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[][] at) {
      replicate.renew(draw, bootstrap);
      return regression.fit(at[0], replicate.membership, replicate.weights, bootstrap);
    }

    @Override
    public double[] describe(double[][] at) {
      return regression.describe(at[0]);
    }
  }

  private final class HazardStep implements Step {
    private final Replicate replicate = new Replicate();
    private final double[][] density = new double[classes][units.length];
    private final HazardRegression regression;

    HazardStep(EventOutcome outcome, Basis predictors) {
      regression = new HazardRegression(outcome, predictors.columns(), replicate.weights, classes);
    }

    @Override
    public double[][] start() {
      return new double[][] {regression.start()};
    }

    @Override
    public boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[][] at) {
      replicate.renew(draw, bootstrap);
      replicate.findDensities(density);
      return regression.fit(at[0], density);
    }

    @Override
    public double[] describe(double[][] at) {
      return regression.describe(at[0]);
    }
  }

  private final class AdjustedOutcomeStep implements Step {
    private final MembershipStep first;
    private final ClassRegression regression;

    AdjustedOutcomeStep(ClassRegression regression, Basis predictors) {
      first = new MembershipStep(predictors);
      this.regression = regression;
    }

    @Override
    public double[][] start() {
      return new double[][] {first.start(), regression.start()};
    }

    @Override
    public boolean fit(Parameters draw, BayesianBootstrap bootstrap, double[][] at) {
      boolean converged = first.fit(draw, bootstrap, at[0]);
      return regression.fit(at[1], first.regression.membership, first.replicate.weights, bootstrap)
          && converged;
    }

    @Override
    public double[] describe(double[][] at) {
      return regression.describe(at[1]);
    }
  }
}
