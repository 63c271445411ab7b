package org.mixanchor.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mixanchor.numeric.Team;

/** Improves an approximation from draws of the posterior, by splitting its terms and by EM. */
public final class MixtureFit {
  /** The steps of EM beyond which little is gained. */
  public static final int STEPS = 4;

  /** A term is split if it has so many draws for each parameter, and for five more. */
  private static final double DRAWS_TO_SPLIT = 6;

  /** Nor is it split if its mean misfit is less, for most proposals under it are then taken. */
  private static final double GOOD_FIT = 1;

  /** A draw with a smaller share in a term is left out of that term's fit. */
  private static final double LEAST_SHARE = 0.02;

  /** Added to each term's share of the draws, so that a mode that none reached is still tried. */
  private static final double LEAST_WEIGHT = 0.01;

  private MixtureFit() {}

  /**
   * By so many steps of EM; a single term needs only two. Before the second step it splits terms,
   * no further than to so many.
   */
  public static Approximation improve(
      Approximation old, List<ScoredDraw> draws, int steps, int mostTerms, Team team) {
    Approximation fitted = refit(old, draws, team);
    if (steps > 1) {
      fitted = split(fitted, draws, mostTerms, team);
    }
    for (int step = 1; step < (fitted.size() > 1 ? steps : Math.min(steps, 2)); step++) {
      fitted = refit(fitted, draws, team);
    }
    return fitted;
  }

  private static TermDraws[] share(Approximation fitted, List<ScoredDraw> draws, Team team) {
    TermDraws[] terms = new TermDraws[fitted.size()];
    Arrays.setAll(terms, m -> new TermDraws(fitted.term(m)));
    for (ScoredDraw draw : draws) {
      team.progress().check();
      Approximation.Value value = fitted.at(draw.vector());
      double[] residual = fitted.residualGradient(value, draw.gradient());
      for (int m = 0; m < terms.length; m++) {
        if (value.shares()[m] > LEAST_SHARE) {
          terms[m].add(value.shares()[m], value.z()[m], residual);
        }
      }
    }
    return terms;
  }

  private static Approximation refit(Approximation old, List<ScoredDraw> draws, Team team) {
    TermDraws[] terms = share(old, draws, team);
    ProductT[] fitted = new ProductT[terms.length];
    team.run(terms.length, (m, worker) -> fitted[m] = terms[m].refit());
    return new Approximation(
        List.of(fitted),
        Arrays.stream(terms).mapToDouble(t -> t.count() / draws.size() + LEAST_WEIGHT).toArray());
  }

  /** Splits the terms that have draws enough for two, those that fit worst first. */
  private static Approximation split(
      Approximation old, List<ScoredDraw> draws, int mostTerms, Team team) {
    double enough = DRAWS_TO_SPLIT * (old.dimension() + 5);
    if (old.size() >= mostTerms || draws.size() < enough) {
      return old;
    }
    TermDraws[] terms = share(old, draws, team);
    List<Integer> worst =
        IntStream.range(0, terms.length)
            .filter(m -> terms[m].count() >= enough)
            .filter(m -> terms[m].misfit() > GOOD_FIT * terms[m].count())
            .boxed()
            .sorted(Comparator.comparingDouble(m -> -terms[m].misfit()))
            .limit(mostTerms - old.size())
            .toList();
    List<ProductT> parts = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    for (int m = 0; m < terms.length; m++) {
      List<ProductT> own = worst.contains(m) ? terms[m].split() : List.of(old.term(m));
      for (ProductT part : own) {
        parts.add(part);
        weights.add(old.weights()[m] / own.size());
      }
    }
    return new Approximation(parts, weights.stream().mapToDouble(w -> w).toArray());
  }
}
