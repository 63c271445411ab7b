package org.mixanchor.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixanchor.parameter.Column;
import org.mixanchor.parameter.Layout;

/** The results of a request: named arrays, and a small report. */
public final class Outputs {
  private final Map<String, double[]> doubles = new HashMap<>();
  private final Map<String, int[]> ints = new HashMap<>();
  private final JsonObject report = new JsonObject();

  Outputs put(String name, double[] values) {
    doubles.put(name, values);
    return this;
  }

  Outputs put(String name, int[] values) {
    ints.put(name, values);
    return this;
  }

  /** Stores arrays of one length as the columns of a matrix. */
  Outputs putColumns(String name, double[][] columns) {
    double[] matrix = new double[columns.length * columns[0].length];
    for (int c = 0; c < columns.length; c++) {
      System.arraycopy(columns[c], 0, matrix, c * columns[c].length, columns[c].length);
    }
    return put(name, matrix);
  }

  /** Reports a number; JSON has none that is not finite, so such a one is left out. */
  Outputs report(String name, double value) {
    if (Double.isFinite(value)) {
      report.addProperty(name, value);
    }
    return this;
  }

  Outputs report(String name, boolean value) {
    report.addProperty(name, value);
    return this;
  }

  Outputs report(String name, JsonObject value) {
    report.add(name, value);
    return this;
  }

  /** Says what each column of a table of draws is. */
  Outputs report(Layout layout) {
    JsonObject table = new JsonObject();
    List.of("name", "component", "term", "secondTerm", "response", "position")
        .forEach(key -> table.add(key, new JsonArray()));
    for (Column column : layout.table()) {
      table.getAsJsonArray("name").add(column.name());
      table.getAsJsonArray("component").add(column.component());
      table.getAsJsonArray("term").add(column.term());
      table.getAsJsonArray("secondTerm").add(column.secondTerm());
      table.getAsJsonArray("response").add(column.response());
      table.getAsJsonArray("position").add(column.position());
    }
    return report("layout", table).report("df", layout.dimension());
  }

  public Map<String, double[]> doubles() {
    return doubles;
  }

  public Map<String, int[]> ints() {
    return ints;
  }

  /** The report as JSON, with the names of the arrays under "doubles" and "ints". */
  public String report() {
    JsonObject whole = report.deepCopy();
    whole.add("doubles", names(doubles));
    whole.add("ints", names(ints));
    return whole.toString();
  }

  private static JsonArray names(Map<String, ?> arrays) {
    JsonArray names = new JsonArray();
    arrays.keySet().stream().sorted().forEach(names::add);
    return names;
  }
}
