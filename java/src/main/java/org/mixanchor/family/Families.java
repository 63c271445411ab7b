package org.mixanchor.family;

import java.util.Locale;

/** Finds a family by its name: "poisson" is the class PoissonFamily of this package. */
public final class Families {
  private Families() {}

  public static Family named(String name) {
    String problem = "`family` must be a name such as gaussian or poisson, not \"" + name + "\".";
    if (!name.matches("[A-Za-z][a-z]+")) {
      throw new IllegalArgumentException(problem);
    }
    String capitalised = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    try {
      return Class.forName(Families.class.getPackageName() + "." + capitalised + "Family")
          .asSubclass(Family.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException unknown) {
      throw new IllegalArgumentException(problem, unknown);
    }
  }
}
