package org.mixanchor.conditional;

import java.util.ArrayList;
import java.util.List;

/** The full conditionals of all of a model's parameters, for one thread. */
public final class FullConditionals {
  private final List<FullConditional> all = new ArrayList<>();
  private final List<FullConditional.Conjugate> conjugate = new ArrayList<>();

  public void add(FullConditional.Conjugate conditional) {
    all.add(conditional);
    conjugate.add(conditional);
  }

  public void addApproximate(FullConditional.Approximate conditional) {
    all.add(conditional);
  }

  public List<FullConditional> all() {
    return all;
  }

  public List<FullConditional.Conjugate> conjugate() {
    return conjugate;
  }

  public boolean areConjugate() {
    return conjugate.size() == all.size();
  }
}
