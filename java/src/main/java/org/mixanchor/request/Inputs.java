package org.mixanchor.request;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The named arrays of a request, checked as they are read. An absent one reads as empty. */
public final class Inputs {
  /** The names of the arrays of doubles. */
  public static final Set<String> DOUBLES =
      Set.of(
          ("x y trials offset weights concomitant start draws mcmc p prapivot data logTerms"
                  + " effects outcome outcomeOffset covariates predictors logLikelihood membership"
                  + " time event entry outcomeEvent outcomeEntry copies samplingWeights replicateWeights scoreVariance")
              .split(" ", -1));

  /** The names of the arrays of ints. */
  public static final Set<String> INTS =
      Set.of(
          "group anchorUnits anchorComponents z zpivot levels mcmcCells units observed permutations"
              .split(" ", -1));

  /** With several responses, each has these arrays of its own, as in x[0]. */
  private static final Pattern OF_A_RESPONSE =
      Pattern.compile(
          "(x|y|trials|offset|weights|effects|time|event|entry|group)\\[(0|[1-9][0-9]{0,3})]");

  /** Squares of larger values overflow when they are summed. */
  static final double LARGEST = 1e120;

  private final Map<String, double[]> doubles;
  private final Map<String, int[]> ints;

  public Inputs(Map<String, double[]> doubles, Map<String, int[]> ints) {
    this.doubles = Map.copyOf(doubles);
    this.ints = Map.copyOf(ints);
  }

  /** An array's name without any response's number. */
  public static String kind(String name) {
    Matcher matcher = OF_A_RESPONSE.matcher(name);
    return matcher.matches() ? matcher.group(1) : name;
  }

  /** Refuses an array of a response that is not among these, which no one would read. */
  void requireOf(List<ResponseSettings> responses) {
    Set<String> suffixes =
        responses.stream().map(ResponseSettings::suffix).collect(Collectors.toSet());
    for (String name : Stream.concat(doubles.keySet().stream(), ints.keySet().stream()).toList()) {
      String kind = kind(name);
      if (OF_A_RESPONSE.matcher(kind + "[0]").matches()
          && !suffixes.contains(name.substring(kind.length()))) {
        throw new IllegalArgumentException(
            "`"
                + name
                + "` is of no response. With `responses`, and only then, an array's name has its response's number, as in `"
                + kind
                + "[0]`.");
      }
    }
  }

  /** The same arrays, but for one. */
  Inputs with(String name, double[] values) {
    Map<String, double[]> changed = new HashMap<>(doubles);
    changed.put(name, values);
    return new Inputs(changed, ints);
  }

  boolean has(String name) {
    return doubles.containsKey(name) || ints.containsKey(name);
  }

  /** An array that must be there, with a length that is a positive multiple of {@code width}. */
  double[] table(String name, long width) {
    double[] values = finite(name);
    requireRows(name, values.length, width);
    return values;
  }

  /** An array of this length, or an empty one if it was not given. */
  double[] optional(String name, long length) {
    return has(name) ? exactly(name, length) : new double[0];
  }

  double[] exactly(String name, long length) {
    double[] values = finite(name);
    requireLength(name, values.length, length);
    return values;
  }

  /** A column-major matrix as an array a column. */
  static double[][] columns(double[] values, int count) {
    double[][] columns = new double[count][];
    for (int c = 0; c < count; c++) {
      int rows = values.length / count;
      columns[c] = Arrays.copyOfRange(values, c * rows, (c + 1) * rows);
    }
    return columns;
  }

  /** Indices from 0 up to, but without, the bound. */
  int[] indices(String name, int bound) {
    int[] values = ints.getOrDefault(name, new int[0]);
    for (int at = 0; at < values.length; at++) {
      if (values[at] < 0 || values[at] >= bound) {
        throw new IllegalArgumentException(
            "`"
                + name
                + "` must be from 0 to "
                + (bound - 1)
                + ", but index "
                + at
                + " is "
                + values[at]
                + ".");
      }
    }
    return values;
  }

  int[] indices(String name, int bound, long length) {
    int[] values = indices(name, bound);
    requireLength(name, values.length, length);
    return values;
  }

  static void requireRows(String name, int length, long width) {
    if (length == 0 || length % width != 0) {
      throw new IllegalArgumentException(
          "`"
              + name
              + "` has "
              + length
              + " values, which is not a positive multiple of "
              + width
              + ".");
    }
  }

  private static void requireLength(String name, int length, long expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          "`" + name + "` has " + length + " values, and needs " + expected + ".");
    }
  }

  private double[] finite(String name) {
    double[] values = doubles.getOrDefault(name, new double[0]);
    for (int at = 0; at < values.length; at++) {
      if (!(Math.abs(values[at]) <= LARGEST)) {
        throw new IllegalArgumentException(
            "`"
                + name
                + "` must be finite and within 1e120, but index "
                + at
                + " is "
                + values[at]
                + ".");
      }
    }
    return values;
  }
}
