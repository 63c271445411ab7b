package org.mixanchor.family;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Locale;

/**
 * Finds a family by its name: "poisson" is the class PoissonFamily of this package. Its one
 * constructor takes nothing, or its {@link FamilyOptions}.
 */
public final class Families {
  private Families() {}

  public static Family named(String name, FamilyOptions options) {
    String problem = "`family` must be a name such as gaussian or poisson, not \"" + name + "\".";
    if (!name.matches("[A-Za-z][a-z]+")) {
      throw new IllegalArgumentException(problem);
    }
    String capitalised = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    try {
      Constructor<?> constructor =
          Class.forName(Families.class.getPackageName() + "." + capitalised + "Family")
              .getDeclaredConstructors()[0];
      return (Family)
          (constructor.getParameterCount() == 0
              ? constructor.newInstance()
              : constructor.newInstance(options));
    } catch (InvocationTargetException refused) {
      throw new IllegalArgumentException(
          refused.getTargetException().getMessage(), refused.getTargetException());
    } catch (ReflectiveOperationException unknown) {
      throw new IllegalArgumentException(problem, unknown);
    }
  }
}
