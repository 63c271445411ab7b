package org.mixanchor.family;

/** A family's own settings, such as its link. One that the family never asks for is refused. */
public interface FamilyOptions {
  /** One of the choices; the first if it is absent. */
  String choice(String key, String... choices);

  /** A whole number within a range, or {@code otherwise} if it is absent. */
  int whole(String key, int otherwise, int least, int most);

  /** A whole number that has no default. */
  int required(String key, int least, int most);

  /** Finite numbers; none if it is absent. */
  double[] numbers(String key);
}
