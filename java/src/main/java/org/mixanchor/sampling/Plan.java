package org.mixanchor.sampling;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often an iteration makes each move. A rate of 0.25 is once in four iterations. */
public final class Plan {
  final Map<Move.Kind, Double> rates;

  /** What an iteration is expected to cost, or in a sample what it did. */
  final double passes;

  Plan(Map<Move.Kind, Double> rates, double passes) {
    this.rates = new EnumMap<>(rates);
    this.passes = passes;
  }

  /** With nothing measured. */
  static Plan eachOnce(List<Move.Kind> kinds) {
    Map<Move.Kind, Double> rates = new EnumMap<>(Move.Kind.class);
    kinds.forEach(kind -> rates.put(kind, 1.0));
    return new Plan(rates, kinds.size());
  }

  /** The rates, by the moves' names. */
  public Map<String, Double> describe() {
    Map<String, Double> named = new LinkedHashMap<>();
    rates.forEach((kind, rate) -> named.put(kind.label, rate));
    return named;
  }
}
