package org.mixanchor.conditional;

import java.util.ArrayList;
import java.util.List;

/** The full conditionals of all of a model's parameters, for one thread. */
public final class FullConditionals {
  private final List<FullConditional> all = new ArrayList<>();
  private final List<FullConditional.Conjugate> conjugate = new ArrayList<>();
  private final List<List<? extends FullConditional.Approximate>> stages = new ArrayList<>();

  public void add(FullConditional.Conjugate conditional) {
    all.add(conditional);
    conjugate.add(conditional);
  }

  /** Adds conditionals that are independent of each other, so that one pass serves them all. */
  public void addStage(List<? extends FullConditional.Approximate> stage) {
    all.addAll(stage);
    stages.add(stage);
  }

  public List<FullConditional> all() {
    return all;
  }

  public List<FullConditional.Conjugate> conjugate() {
    return conjugate;
  }

  public List<List<? extends FullConditional.Approximate>> stages() {
    return stages;
  }
}
