package org.mixanchor.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mixanchor.data.Blocks;
import org.mixanchor.data.Rows;
import org.mixanchor.numeric.Progress;
import org.mixanchor.numeric.RandomStream;
import org.mixanchor.parameter.Parameters;
import org.mixanchor.parameter.ResponseLayout;
import org.mixanchor.sampling.Labellings;

/** One Markov chain under the sparse prior. */
final class SparseChain {
  /** What an iteration does, and for which purpose. */
  enum Stage {
    /** It takes any step in the coefficients that rises, to leave a poor start. */
    CLIMB,
    /** It tunes the length of those steps. */
    TUNE,
    SAMPLE,
    /** It samples with the terms held as they are. */
    HOLD_TERMS
  }

  private record Moves(Regression regression, TermMove terms, CoefficientMove coefficients) {}

  final Parameters at;
  final SliceMove slices;
  private final SparseProblem problem;
  final Members members;
  private final List<SpikeAndSlab> priors;
  private final List<Moves> moves = new ArrayList<>();
  private final Labellings labellings;
  private final Progress progress;

  /** Anchor set j lies in component {@code labelling[j]}. */
  final int[] labelling;

  SparseChain(SparseProblem problem, Blocks blocks, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    at = new Parameters(problem.layout());
    labelling = problem.layout().identity();
    members = new Members(problem, blocks);
    priors = problem.newPriors();
    slices = new SliceMove(problem, members);
    labellings = new Labellings(labelling.length, blocks, members.densities);
    for (ResponseLayout layout : problem.layout().responses()) {
      Rows rows = problem.data().response(layout.index());
      // With one column there is nothing to draw together that the slice move does not.
      if (rows.x().length > problem.model().response(layout.index()).family().predictors()) {
        for (int j = 0; j < layout.k(); j++) {
          addMoves(layout.index(), new Owners(j, j + 1, false));
        }
      }
      if (layout.shared() > 0) {
        addMoves(layout.index(), new Owners(0, layout.k(), true));
      }
    }
  }

  private void addMoves(int r, Owners owners) {
    Rows rows = problem.data().response(r);
    Supplier<ClassLikelihood> likelihood =
        rows.effects().length == 0 && rows.grouping().times().length == 0
            ? () -> new RowLikelihood(members, r, problem.model().response(r).family())
            : () -> new SubjectLikelihood(members, r);
    Regression regression = new Regression(at.responses[r], owners, likelihood);
    SparseResponse response = problem.responses.get(r);
    moves.add(
        new Moves(
            regression,
            new TermMove(regression, response, priors.get(r)),
            new CoefficientMove(
                regression,
                response,
                priors.get(r),
                problem.nullModel().prior().responses().get(r).coefficients())));
  }

  /** Starts afresh from a point at which anchor set j lies in component j. */
  void moveTo(Parameters start) {
    at.set(start);
    System.arraycopy(at.layout.identity(), 0, labelling, 0, labelling.length);
    priors.forEach(SpikeAndSlab::restart);
    for (Moves own : moves) {
      own.terms.restart();
      own.coefficients.restart();
    }
  }

  /** The point, with the components numbered as the anchor sets are if there are any. */
  Parameters point() {
    return members.blocks.anchored() > 0 ? at.renumbered(labelling) : at.copy();
  }

  /** Fits the coefficients to a partition; see {@link Members#set}. */
  void fit(int[] component, int sweeps, RandomStream random) {
    members.set(component);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      drawCoefficients(Stage.CLIMB, own -> true, random);
    }
  }

  void iterate(Stage stage, RandomStream random) {
    progress.check();
    slices.step(at, labelling, random);
    if (labelling.length > 1) {
      labellings.draw(at, labelling, random);
    }
    // Given the allocation, a term in doubt would stay as it is, since the allocation has been
    // drawn to suit it.
    for (Moves own : moves) {
      if (stage != Stage.HOLD_TERMS && sumsOut(own)) {
        members.sumOut(own.regression.owners.first(), at, labelling);
        own.regression.refresh();
        own.terms.step(stage, random);
      }
    }
    members.draw(at, labelling, random);
    drawCoefficients(stage, own -> stage != Stage.HOLD_TERMS && !sumsOut(own), random);
  }

  private boolean sumsOut(Moves own) {
    return at.layout.classes() > 1 && !own.regression.owners.shared();
  }

  /** Given the allocation. */
  private void drawCoefficients(Stage stage, Predicate<Moves> movesTerms, RandomStream random) {
    for (Moves own : moves) {
      own.regression.refresh();
      if (movesTerms.test(own)) {
        own.terms.step(stage, random);
      }
      own.coefficients.step(stage, random);
    }
    for (int r = 0; r < priors.size(); r++) {
      priors.get(r).update(at.responses[r], random);
    }
  }

  /**
   * After an iteration: about the log posterior mass of its terms and mode. That is BIC's
   * approximation, but a draw's log likelihood is already a half lower for each coefficient.
   */
  double score() {
    double total = members.logLikelihood(at, labelling);
    for (int r = 0; r < priors.size(); r++) {
      double rows = problem.nullModel().scaling().response(r).predictors().totalWeight();
      total += priors.get(r).logPrior((Math.log(rows / labelling.length) - 1) / 2);
    }
    return Double.isNaN(total) ? Double.NEGATIVE_INFINITY : total;
  }
}
