package org.mixanchor.family;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.data.Anchors;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Data;
import org.mixanchor.data.Grouping;
import org.mixanchor.data.RowBlock;
import org.mixanchor.data.Rows;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.request.FamilySettings;

/** What every family owes: the right density, its derivatives, its mean and its draws. */
class FamilyContractTest {
  private static final double TRIALS = 12;
  private static final double NUDGE = 1e-5;
  private static final int DRAWS = 40_000;

  /** The families whose curvature is a positive bound, and not the second derivative itself. */
  private static final List<String> NOT_LOG_CONCAVE = List.of("beta", "student");

  /** A family at some dispersions, with its log density of (y, eta) from Commons Math. */
  record Case(String name, Family family, double[] dispersions, DoubleBinaryOperator oracle) {
    @Override
    public String toString() {
      return name + Arrays.toString(dispersions);
    }
  }

  static Stream<Case> cases() {
    return Stream.of(
        plain(
            "poisson", (y, eta) -> new PoissonDistribution(Math.exp(eta)).logProbability((int) y)),
        binomial("logit", eta -> 1 / (1 + Math.exp(eta))),
        binomial("probit", eta -> new NormalDistribution().cumulativeProbability(-eta)),
        binomial("cloglog", eta -> Math.exp(-Math.exp(eta))),
        errors(
            "gaussian",
            new NormalDistribution(),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY),
        errors("gaussian", new NormalDistribution(), 0.5, 2),
        errors("gaussian", new NormalDistribution(), Double.NEGATIVE_INFINITY, 1),
        errors("student", new TDistribution(4), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
        errors(
            "student", new TDistribution(300), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
        errors("student", new TDistribution(1.2), 0.5, 2),
        errors("student", new TDistribution(5), 1, Double.POSITIVE_INFINITY),
        errors("student", new TDistribution(2000), 0.5, 2),
        negbinomial(1),
        negbinomial(40),
        gamma(0.6),
        gamma(50),
        beta(300),
        beta(5000),
        ordinal("logit", new LogisticDistribution(0, 1), 0),
        ordinal("logit", new LogisticDistribution(0, 1), 0, 1.5, 1.6, 4),
        ordinal("probit", new NormalDistribution(), 0, 0.7, 2, 2.2, 5));
  }

  private static Case ordinal(String link, RealDistribution latent, double... thresholds) {
    int last = thresholds.length;
    return new Case(
        "ordinal " + link,
        FamilySettings.family("ordinal", "{link: " + link + ", levels: " + (last + 1) + "}"),
        IntStream.range(1, last)
            .mapToDouble(c -> Math.log(Math.expm1(thresholds[c] - thresholds[c - 1])))
            .toArray(),
        (y, eta) ->
            Math.log(
                (y == last ? 1 : latent.cumulativeProbability(thresholds[(int) y] - eta))
                    - (y == 0 ? 0 : latent.cumulativeProbability(thresholds[(int) y - 1] - eta))));
  }

  private static Case plain(String name, DoubleBinaryOperator oracle, double... dispersions) {
    return new Case(name, FamilySettings.family(name, "{}"), dispersions, oracle);
  }

  /** The oracle counts failures, whose chance does not round to one. */
  private static Case binomial(String link, DoubleUnaryOperator failure) {
    return new Case(
        "binomial " + link,
        FamilySettings.family("binomial", "{link: " + link + "}"),
        new double[0],
        (y, eta) ->
            new BinomialDistribution(null, (int) TRIALS, failure.applyAsDouble(eta))
                .logProbability((int) (TRIALS - y)));
  }

  private static Case negbinomial(int shape) {
    return plain(
        "negbinomial",
        (y, eta) ->
            new PascalDistribution(null, shape, shape / (shape + Math.exp(eta)))
                .logProbability((int) y),
        Math.log(shape));
  }

  private static Case beta(double precision) {
    return plain(
        "beta",
        (y, eta) ->
            new BetaDistribution(
                    null, precision / (1 + Math.exp(-eta)), precision / (1 + Math.exp(eta)))
                .logDensity(y),
        Math.log(precision));
  }

  private static Case gamma(double shape) {
    return plain(
        "Gamma",
        (y, eta) -> new GammaDistribution(null, shape, Math.exp(eta) / shape).logDensity(y),
        Math.log(shape));
  }

  private static Case errors(String name, RealDistribution standard, double lower, double upper) {
    double sigma = 0.8;
    double[] dispersions =
        standard instanceof TDistribution t
            ? new double[] {-2 * Math.log(sigma), Math.log(t.getDegreesOfFreedom() - 1)}
            : new double[] {-2 * Math.log(sigma)};
    boolean censored = Double.isFinite(lower) || Double.isFinite(upper);
    return new Case(
        censored ? name + " from " + lower + " to " + upper : name,
        censored
            ? FamilySettings.family(name, "{}").censored(lower, upper)
            : FamilySettings.family(name, "{}"),
        dispersions,
        (y, eta) ->
            Math.log(
                y == lower || y == upper
                    ? standard.cumulativeProbability((y == lower ? y - eta : eta - y) / sigma)
                    : standard.density((y - eta) / sigma) / sigma));
  }

  /** Rows drawn from a family, and its terms for them. */
  private record Sample(Family family, RowBlock block, double[] eta) {
    static Sample drawn(Case of, double[] eta) {
      RandomStream random = new RandomStream(1);
      double[] y =
          Arrays.stream(eta).map(e -> of.family.draw(e, of.dispersions, TRIALS, random)).toArray();
      return given(of.family, y, eta);
    }

    static Sample given(Family family, double[] y, double[] eta) {
      double[] none = {};
      double[][] noColumns = {};
      double[] trials = Arrays.stream(y).map(unused -> TRIALS).toArray();
      // One subject keeps any number of rows in one block.
      Grouping one = Grouping.byUnit(new int[y.length], 1);
      Data data =
          Data.of(
              new Rows(
                  noColumns,
                  y,
                  trials,
                  none,
                  none,
                  family.censoring(y),
                  none,
                  noColumns,
                  none,
                  1,
                  one,
                  new int[0]));
      List<ComponentModel> plans = List.of(ComponentModel.independentRows(family));
      return new Sample(
          family, Blocks.of(data, plans, data.allUnits(), Anchors.none()).get(0).responses[0], eta);
    }

    RowTerms terms(double shift, double[] dispersions) {
      RowTerms terms = new RowTerms(family, eta.length);
      family.differentiate(
          block, Arrays.stream(eta).map(e -> e + shift).toArray(), dispersions, terms);
      return terms;
    }
  }

  /** The largest predictors take counts past the end of any table. */
  private static Sample spread(Case of) {
    return Sample.drawn(of, new SplittableRandom(2).doubles(300, -2, 5.5).toArray());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theLogDensityIsTheLibrarys(Case of) {
    Sample rows = spread(of);
    RowTerms terms = rows.terms(0, of.dispersions);
    double[] shifted = new double[rows.eta.length];
    of.family.logDensity(
        rows.block, rows.eta, of.dispersions, 2, shifted, new RowTerms(of.family, shifted.length));
    for (int i = 0; i < shifted.length; i++) {
      assertTrue(of.family.allows(rows.block.y[i], TRIALS));
      double expected = of.oracle.applyAsDouble(rows.block.y[i], rows.eta[i]);
      assertEquals(expected, terms.logDensity[i], 1e-9, "at y = " + rows.block.y[i]);
      assertEquals(expected + 2, shifted[i], 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void derivativesMatchFiniteDifferences(Case of) {
    Sample rows = spread(of);
    RowTerms terms = rows.terms(0, of.dispersions);
    RowTerms above = rows.terms(NUDGE, of.dispersions);
    RowTerms below = rows.terms(-NUDGE, of.dispersions);
    boolean logConcave = NOT_LOG_CONCAVE.stream().noneMatch(of.name::startsWith);
    for (int i = 0; i < rows.eta.length; i++) {
      assertSlope(above.logDensity[i], below.logDensity[i], terms.score[i]);
      if (logConcave) {
        assertSlope(below.score[i], above.score[i], terms.curvature[i]);
      } else {
        double observed = (below.score[i] - above.score[i]) / (2 * NUDGE);
        assertTrue(terms.curvature[i] > Math.max(0, observed - 1e-5), "a bound on " + observed);
      }
    }
    for (int d = 0; d < of.dispersions.length; d++) {
      double[] nudged = of.dispersions.clone();
      nudged[d] += NUDGE;
      above = rows.terms(0, nudged);
      nudged[d] -= 2 * NUDGE;
      below = rows.terms(0, nudged);
      for (int i = 0; i < rows.eta.length; i++) {
        assertSlope(above.logDensity[i], below.logDensity[i], terms.dispersionScore[d][i]);
      }
    }
  }

  private static void assertSlope(double above, double below, double slope) {
    assertEquals((above - below) / (2 * NUDGE), slope, 1e-5 * (1 + Math.abs(slope)));
  }

  /** Draws must have the family's mean, and scores of mean zero and variance the information. */
  @ParameterizedTest
  @MethodSource("cases")
  void drawsAgreeWithTheMeanAndTheInformation(Case of) {
    double[] eta = new double[DRAWS];
    Arrays.fill(eta, 1.3);
    Sample rows = Sample.drawn(of, eta);
    RowTerms terms = rows.terms(0, of.dispersions);
    double[] mean = {eta[0]};
    of.family.mean(mean, of.dispersions, 1, new RowTerms(of.family, 1));
    double trials = of.name.startsWith("binomial") ? TRIALS : 1;
    assertMeanZero(i -> rows.block.y[i] - trials * mean[0]);
    assertMeanZero(i -> terms.score[i]);
    // A censored t's information only approximates.
    for (int d = 0; d < of.dispersions.length; d++) {
      double[] score = terms.dispersionScore[d];
      assertMeanZero(i -> score[i]);
      for (int e = 0; e <= d && !of.name.startsWith("student from"); e++) {
        double[] other = terms.dispersionScore[e];
        double[] information = terms.information[d][e];
        assertMeanZero(i -> score[i] * other[i] - information[i]);
      }
    }
  }

  private static void assertMeanZero(IntToDoubleFunction value) {
    double[] values = IntStream.range(0, DRAWS).mapToDouble(value).toArray();
    double error = Math.sqrt(Arrays.stream(values).map(v -> v * v).sum()) / DRAWS;
    assertEquals(0, Arrays.stream(values).sum() / DRAWS, 4.5 * error);
  }

  /** The figures are R's pnorm(-z, log.p = TRUE) and pt(-z, df, log.p = TRUE); df 0 is normal. */
  @ParameterizedTest
  @CsvSource({
    "0, 40, -804.60844201375",
    "0, 10000, -50000010.129279",
    "3, 1e+08, -55.164318792812",
    "3, 2.5, -3.1269047704697",
    "50, 60, -110.13480599419",
    "50000, 45, -997.24041982765",
    "1e+07, 45, -1017.1234912396"
  })
  void aTailIsAccurateFarOut(double df, double z, double expected) {
    LocationScale.StandardError error = df == 0 ? new StandardNormal() : new StandardStudent(df);
    assertEquals(1, error.logUpperTail(z) / expected, 1e-9);
  }

  @ParameterizedTest
  @EnumSource(Link.class)
  void aLinkInvertsItsProbabilityAndStaysFiniteFarOut(Link link) {
    for (double p : new double[] {1e-12, 0.1, 0.5, 0.999}) {
      assertEquals(1, link.probability(link.quantile(p)) / p, 1e-9);
      assertEquals(Math.log1p(-p), link.logUpper(link.quantile(p)), 1e-9);
    }
    for (double z : new double[] {-1e6, -800, 800, 1e6}) {
      double sum = link.logLower(z) + link.logUpper(z) + link.lowerSlope(z) + link.decay(z);
      assertTrue(Double.isFinite(sum + link.hazardSlope(z, link.hazard(z))), "at " + z);
    }
  }

  @Test
  void anOptionThatAFamilyLacksIsRefused() {
    assertEquals(
        "`options` has `link`, which this family has not.",
        assertThrows(
                IllegalArgumentException.class,
                () -> FamilySettings.family("poisson", "{link: probit}"))
            .getMessage());
    assertEquals(
        "`link` must be one of logit, probit, cloglog.",
        assertThrows(
                IllegalArgumentException.class,
                () -> FamilySettings.family("binomial", "{link: log}"))
            .getMessage());
  }

  @Test
  void theWideFamiliesReachTheNarrowOnes() {
    double[] y = {0, 1, 7, 130, 4000};
    double[] eta = {0.5, -1, 2, 4.8, 8.3};
    assertArrayEquals(
        Sample.given(FamilySettings.family("poisson", "{}"), y, eta)
            .terms(0, new double[0])
            .logDensity,
        Sample.given(FamilySettings.family("negbinomial", "{}"), y, eta)
            .terms(0, new double[] {36})
            .logDensity,
        1e-8);
    double[] near = {0.1, 2, 6, 129, 4003};
    assertArrayEquals(
        Sample.given(FamilySettings.family("gaussian", "{}"), y, near)
            .terms(0, new double[] {0})
            .logDensity,
        Sample.given(FamilySettings.family("student", "{}"), y, near)
            .terms(0, new double[] {0, 18})
            .logDensity,
        1e-6);
  }
}
