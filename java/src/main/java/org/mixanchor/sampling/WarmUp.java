package org.mixanchor.sampling;

import java.util.ArrayList;
import java.util.List;
import org.mixanchor.approximation.Approximation;
import org.mixanchor.approximation.MixtureFit;
import org.mixanchor.approximation.ProductT;
import org.mixanchor.approximation.ScoredDraw;
import org.mixanchor.em.Problem;
import org.mixanchor.numeric.Team;

/**
 * Warm-up, in windows that double in length. The chains follow the plan through a window, the
 * approximation is fitted to their draws, and a trial of every move under it gives the next plan.
 */
final class WarmUp {
  private static final String PHASE = "Warming up";

  /** In passes for each chain: enough for a few of each move. */
  private static final double FIRST_WINDOW = 60;

  /** A trial's length, as a share of its window's. */
  private static final double TRIAL = 0.3;

  /** A window's draws from each chain: enough for an effective sample size, and no more. */
  private static final int FEWEST_DRAWS = 12;

  private static final int MOST_DRAWS = 400;

  /** A window with so many effective draws has shown all that a fit could use. */
  private static final double ENOUGH = 200;

  /** Who asks for a longer warm-up than this gets more of them, in proportion. */
  private static final double USUAL_WARMUP = 500;

  /** An iteration costs at most so many gradients, unless keeping a draw costs more. */
  private static final double ITERATION = 4;

  /** Fits take at most this share of the work that windows have taken. */
  private static final double FITTING = 0.7;

  /** The least of many effective sizes from a short window is low by up to this factor. */
  private static final double PESSIMISM = 4;

  /** Terms are split until a point's density under them all costs this share of a pass. */
  private static final double TERMS_COST = 0.5;

  /** Fewer terms than the first cannot follow a funnel; more than the second gained nothing. */
  private static final int FEWEST_TERMS = 5;

  private static final int MOST_TERMS = 12;

  /** A run takes at most this share of the work left, so that one more can learn from it. */
  private static final double FIRST_RUN = 0.27;

  private final Problem problem;
  private final Chains chains;
  private final Run run;
  private final Team team;
  private final Costs costs;

  private double window = FIRST_WINDOW;
  private List<ScoredDraw> earlier = List.of();
  private double unspentOnFits;

  /** The passes for an effective draw in the last window. */
  private double price;

  WarmUp(Problem problem, Chains chains, Run run, Team team) {
    this.problem = problem;
    this.chains = chains;
    this.run = run;
    this.team = team;
    costs = chains.costs;
  }

  /** The thinning that this plan is foreseen to need. */
  int thinning(Plan plan) {
    return run.thinning(plan, price, (run.mostPasses() - chains.passes()) * FIRST_RUN);
  }

  Plan run() {
    if (problem.layout().classes() == 1 && problem.model().isConjugate()) {
      // With no allocation, sweeps are all but independent and read no rows.
      Plan sweeps = Plan.eachOnce(List.of(Move.Kind.GIBBS));
      chains.skip(sweeps, FEWEST_DRAWS);
      return sweeps;
    }
    if (run.warmup() == 0) {
      return Plan.eachOnce(chains.kinds());
    }
    team.progress().begin(PHASE, 1);
    Plan plan = trial();
    for (; chains.passes() + window < budget(plan); window *= 2) {
      double iterations = window / plan.passes;
      int thin = (int) Math.ceil(iterations / MOST_DRAWS);
      Sample sample =
          chains.explore(PHASE, plan, thin, (int) Math.max(FEWEST_DRAWS, iterations / thin));
      price = sample.price();
      plan = learn();
      if (sample.leastEffectiveSize() >= Math.max(ENOUGH, ENOUGH * run.warmup() / USUAL_WARMUP)) {
        break;
      }
    }
    return plan;
  }

  /** Takes a run that fell far short as one more window, with terms for the modes that it met. */
  Plan resume(Sample sample, List<ProductT> modes) {
    chains.setApproximation(chains.approximation().with(modes));
    team.progress().begin(PHASE, 1);
    price = sample.price();
    window = sample.plan().passes * sample.thin() * run.draws() / 2;
    return learn();
  }

  /**
   * The work of the iterations asked for, times any thinning that is foreseen. Less will do where
   * little is left to gain, since no iteration can cost less than one pass.
   */
  private double budget(Plan plan) {
    double perDraw = plan.passes * (run.choosesLength() ? thinning(plan) : 1);
    return Math.min(run.warmup() * perDraw, run.draws() * (perDraw - 1) / 2);
  }

  /** Fits the approximation to the last two windows, if that is affordable, and plans anew. */
  private Plan learn() {
    List<ScoredDraw> recent = chains.takeVisited();
    List<ScoredDraw> draws = new ArrayList<>(earlier);
    draws.addAll(recent);
    earlier = recent;
    Approximation old = chains.approximation();
    unspentOnFits += window * run.chains() * FITTING;
    double step = costs.refit(old, draws.size());
    int steps = (int) Math.min(MixtureFit.STEPS, unspentOnFits / step);
    if (steps > 0) {
      unspentOnFits -= steps * step;
      double terms = Math.max(FEWEST_TERMS, Math.min(MOST_TERMS, TERMS_COST / costs.term(old)));
      chains.setApproximation(MixtureFit.improve(old, draws, steps, (int) terms, team));
    }
    return trial();
  }

  private Plan trial() {
    return chains
        .trial(Math.max(FIRST_WINDOW, TRIAL * window), 2 * costs.gradient())
        .plan(
            price / PESSIMISM, costs.draw(), ITERATION * Math.max(costs.gradient(), costs.draw()));
  }
}
