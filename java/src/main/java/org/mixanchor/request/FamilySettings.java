package org.mixanchor.request;

import java.util.Set;
import java.util.TreeSet;
import org.mixanchor.family.Families;
import org.mixanchor.family.Family;
import org.mixanchor.family.FamilyOptions;

/** Reads `family` and its `options`, and refuses any option that the family did not ask for. */
public final class FamilySettings implements FamilyOptions {
  private final Settings options;
  private final Set<String> unread;

  private FamilySettings(Settings options) {
    this.options = options;
    unread = new TreeSet<>(options.keys());
  }

  /** A family from its name and, in JSON, its options. */
  public static Family family(String name, String options) {
    return family(name, Settings.parse("{\"options\": " + options + "}"));
  }

  static Family family(String name, Settings response) {
    FamilySettings options = new FamilySettings(response.inner("options"));
    Family family = Families.named(name, options);
    if (!options.unread.isEmpty()) {
      throw new IllegalArgumentException(
          "`options` has `" + options.unread.iterator().next() + "`, which this family has not.");
    }
    return family;
  }

  @Override
  public String choice(String key, String... choices) {
    unread.remove(key);
    return options.choice(key, choices);
  }

  @Override
  public int whole(String key, int otherwise, int least, int most) {
    unread.remove(key);
    return options.whole(key, otherwise, least, most);
  }

  @Override
  public int required(String key, int least, int most) {
    unread.remove(key);
    return options.required(key, least, most);
  }

  @Override
  public double[] numbers(String key) {
    unread.remove(key);
    return options.numbers(key);
  }
}
