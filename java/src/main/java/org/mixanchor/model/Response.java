package org.mixanchor.model;

import java.util.function.Supplier;
import org.mixanchor.component.ComponentModel;
import org.mixanchor.family.Family;
import org.mixanchor.parameter.ResponseShape;

/**
 * One of a mixture's responses, which are independent given the class.
 *
 * @param name for messages; empty if it is the only one
 * @param component what its regression in each class is
 * @param shape of that regression's parameters
 */
public record Response(String name, ComponentModel component, ResponseShape shape) {
  public Family family() {
    return component.family();
  }

  /** Whether a unit of zeros can come from the zero class alone, as with a continuous response. */
  public boolean excludesZeros() {
    return shape.zeroInflated() && !family().hasMassAt(0);
  }

  /** Does some work, and names this response in any refusal. */
  public <T> T naming(Supplier<T> work) {
    return naming(name, work);
  }

  /** The same for a response that is yet to be made. */
  public static <T> T naming(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException refusal) {
      if (name.isEmpty()) {
        throw refusal;
      }
      throw new IllegalArgumentException(
          "For the response `" + name + "`: " + refusal.getMessage(), refusal);
    }
  }
}
