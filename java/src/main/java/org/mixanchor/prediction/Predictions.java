package org.mixanchor.prediction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.RowBlock;
import org.mixanchor.model.Response;
import org.mixanchor.numeric.Kernels;
import org.mixanchor.numeric.Quantiles;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;

/**
 * What one component, or the mixture, expects of each row. A binomial row's values are proportions.
 *
 * @param posterior with new rows, or with subjects whose responses tell of their class and effects
 * @param response its number
 * @param anchors among those subjects
 * @param component its number, or {@link #MIXTURE}
 * @param marginal whether a new row's mean is averaged over the random effects, or has them at zero
 */
public record Predictions(
    Posterior posterior, int response, Anchors anchors, int component, boolean marginal) {
  public static final int MIXTURE = -1;

  private boolean isOfSubjects() {
    return posterior.data().isGrouped();
  }

  private int rows() {
    return posterior.data().response(response).count();
  }

  private Expected expected() {
    return isOfSubjects()
        ? new KnownSubjects(posterior, response, anchors, component)
        : new NewUnits(response, component, marginal);
  }

  /** The posterior mean of each row's expected response. */
  public double[] mean() {
    Expected expected = expected();
    boolean linear =
        !isOfSubjects()
            && posterior.model().response(response).family().hasLinearMean()
            && (component != MIXTURE || posterior.layout().concomitants() == 0);
    Posterior source = linear ? collapsed() : posterior;
    int draws = source.draws().length;
    double[] mean = new double[rows()];
    source.forEach(
        "Predicting",
        source.blocks(),
        (block, densities, worker) -> {
          RowBlock rows = block.responses[response];
          double[] total = new double[rows.rows];
          for (int t = 0; t < draws; t++) {
            Kernels.addScaled(
                expected.mean(block, densities, source.draw(t)), 1.0 / draws, total, rows.rows);
          }
          for (int i = 0; i < rows.rows; i++) {
            mean[rows.row[i]] = total[i];
          }
        });
    return mean;
  }

  /** A value for each row, and the rows whose value is a median. */
  public record Estimates(double[] values, int[] medians) {}

  /** As {@link #mean}, but the median for a row whose draws have a {@link HeavyTail}. */
  public Estimates meanOrMedian() {
    int draws = posterior.draws().length;
    double[] values = new double[rows()];
    boolean[] isMedian = new boolean[values.length];
    HeavyTail[] tails = new HeavyTail[posterior.team().size()];
    Arrays.setAll(tails, worker -> new HeavyTail(draws));
    Expected expected = expected();
    Blocks blocks = posterior.narrowBlocks();
    int widest = Math.min(values.length, blocks.capacity());
    double[][][] byDraw = new double[tails.length][draws][widest];
    posterior.forEach(
        "Predicting",
        blocks,
        (block, densities, worker) -> {
          RowBlock rows = block.responses[response];
          double[][] own = byDraw[worker];
          double[] mean = new double[rows.rows];
          for (int t = 0; t < draws; t++) {
            double[] one = expected.mean(block, densities, posterior.draw(t));
            System.arraycopy(one, 0, own[t], 0, rows.rows);
            Kernels.addScaled(one, 1.0 / draws, mean, rows.rows);
          }
          boolean[] suspect = HeavyTail.haveOutliers(own, mean);
          double[] series = new double[draws];
          for (int i = 0; i < rows.rows; i++) {
            int row = rows.row[i];
            if (suspect[i]) {
              for (int t = 0; t < draws; t++) {
                series[t] = own[t][i];
              }
              isMedian[row] = tails[worker].spoilsMean(series);
            }
            values[row] = isMedian[row] ? Quantiles.interpolated(series, 0.5) : mean[i];
          }
        });
    return new Estimates(
        values, IntStream.range(0, values.length).filter(row -> isMedian[row]).toArray());
  }

  /** Column-major draws × rows: the expected response under each draw. */
  public double[] byDraw() {
    Expected expected = expected();
    return posterior.table(
        "Predicting",
        response,
        (block, densities) -> t -> expected.mean(block, densities, posterior.draw(t)));
  }

  /**
   * Column-major rows × 2: central limits of the expected response, or of a new one. All units use
   * the same random numbers, so a unit's limits do not depend on its company.
   */
  public double[] interval(double level, boolean newResponse, RandomStream random) {
    int draws = posterior.draws().length;
    int n = rows();
    Response model = posterior.model().response(response);
    boolean hasAtoms = model.shape().zeroInflated() || model.family().hasMassAt(0);
    double[] limits = new double[2 * n];
    Expected expected = expected();
    Blocks blocks = posterior.narrowBlocks();
    double[][][] series = new double[posterior.team().size()][blocks.capacity()][draws];
    posterior.forEach(
        "Finding intervals",
        blocks,
        (block, densities, worker) -> {
          RowBlock rows = block.responses[response];
          double[][] own = series[worker];
          RandomStream[] streams = new RandomStream[block.units];
          Arrays.setAll(streams, i -> random.child(0));
          for (int t = 0; t < draws; t++) {
            double[] values =
                expected.sample(block, densities, posterior.draw(t), newResponse, streams);
            for (int i = 0; i < rows.rows; i++) {
              own[i][t] = values[i];
            }
          }
          for (int at = 0; at < 2 * rows.rows; at++) {
            double probability = (1 + (at % 2 == 0 ? -level : level)) / 2;
            limits[rows.row[at / 2] + n * (at % 2)] =
                newResponse && hasAtoms
                    ? Quantiles.observed(own[at / 2], probability)
                    : Quantiles.interpolated(own[at / 2], probability);
          }
        });
    return limits;
  }

  /** Where the expectation is linear in the coefficients, one averaged draw stands for them all. */
  private Posterior collapsed() {
    Parameters mean = new Parameters(posterior.layout());
    double[][] coefficients = mean.responses[response].coefficients;
    for (int j = 0; j < coefficients.length; j++) {
      int columns = coefficients[j].length;
      double total = 0;
      for (Parameters draw : posterior.draws()) {
        double weight = component == MIXTURE ? Math.exp(draw.logits[j][0]) : 1;
        Kernels.addScaled(
            draw.responses[response].coefficients[j], weight, coefficients[j], columns);
        total += weight;
      }
      Kernels.scale(coefficients[j], 1 / total, coefficients[j], columns);
      mean.logits[j][0] = Math.log(total / posterior.draws().length);
    }
    return new Posterior(
        posterior.model(), posterior.data(), new Parameters[] {mean}, posterior.team());
  }
}
