package org.mixanchor.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A JSON object of settings, checked as it is read. One value may stand for an array of one. */
final class Settings {
  /** Those of a response, which stand at the top if it is the only one. */
  private static final String OF_A_RESPONSE =
      "family options columns shared variance zeroInflated excessZeros lower upper fixed effects"
          + " covariance blocks componentTerms linearPredictors serial timeScale nodes";

  private static final Set<String> KNOWN =
      words(
          OF_A_RESPONSE
              + " k concomitants prior seed threads method m starts type allCopies chains draws"
              + " warmup thin component level interval ndraws threshold maxIterations constraint"
              + " variants link covariates predictors givenOutcome cuts byClass outcomeModel responses response units marginal accuracy"
              + " designEffect byDraw");

  private final JsonObject object;

  private Settings(JsonElement element, String name, Set<String> known) {
    if (!element.isJsonObject()) {
      throw new IllegalArgumentException(name + " must be a JSON object.");
    }
    object = element.getAsJsonObject();
    for (String key : object.keySet()) {
      if (!known.contains(key)) {
        throw new IllegalArgumentException("`" + key + "` is not a setting.");
      }
    }
  }

  static Settings parse(String json) {
    try {
      return new Settings(JsonParser.parseString(json), "The settings", KNOWN);
    } catch (JsonParseException malformed) {
      throw new IllegalArgumentException("The settings are not valid JSON.", malformed);
    }
  }

  static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** The object `prior`, which may have these fields. */
  Settings prior(Set<String> fields) {
    return new Settings(has("prior") ? object.get("prior") : new JsonObject(), "`prior`", fields);
  }

  /** Each response's settings. A request with no `responses` is itself the only one. */
  List<ResponseSettings> responses() {
    if (!has("responses")) {
      return List.of(new ResponseSettings(this, "", ""));
    }
    for (String key : OF_A_RESPONSE.split(" ", -1)) {
      if (has(key)) {
        throw fault(key, "in each of the `responses`");
      }
    }
    List<ResponseSettings> responses = new ArrayList<>();
    for (JsonElement element : values("responses")) {
      Settings own =
          new Settings(element, "Each of the `responses`", words(OF_A_RESPONSE + " name prior"));
      String number = Integer.toString(responses.size());
      responses.add(new ResponseSettings(own, own.text("name", number), "[" + number + "]"));
    }
    if (responses.isEmpty() || responses.size() > Limits.RESPONSES) {
      throw fault("responses", "from 1 to " + Limits.RESPONSES + " objects");
    }
    return responses;
  }

  /** A copy that may be changed. */
  JsonObject toJson() {
    return object.deepCopy();
  }

  boolean has(String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  /** One of the choices; the first if it is absent. */
  String choice(String key, String... choices) {
    String value = text(key, choices[0]);
    if (!Arrays.asList(choices).contains(value)) {
      throw fault(key, "one of " + String.join(", ", choices));
    }
    return value;
  }

  String text(String key, String otherwise) {
    String[] texts = texts(key);
    if (has(key) && texts.length != 1) {
      throw fault(key, "one string");
    }
    return has(key) ? texts[0] : otherwise;
  }

  String[] texts(String key) {
    List<JsonElement> values = values(key);
    String[] texts = new String[values.size()];
    for (int at = 0; at < texts.length; at++) {
      if (!(values.get(at) instanceof JsonPrimitive value && value.isString())) {
        throw fault(key, "text");
      }
      texts[at] = value.getAsString();
    }
    return texts;
  }

  boolean flag(String key, boolean otherwise) {
    if (!has(key)) {
      return otherwise;
    }
    if (!(object.get(key) instanceof JsonPrimitive value && value.isBoolean())) {
      throw fault(key, "true or false");
    }
    return value.getAsBoolean();
  }

  /** Finite numbers; none if it is absent. */
  double[] numbers(String key) {
    List<JsonElement> values = values(key);
    double[] numbers = new double[values.size()];
    for (int at = 0; at < numbers.length; at++) {
      if (!(values.get(at) instanceof JsonPrimitive value
          && value.isNumber()
          && Double.isFinite(value.getAsDouble()))) {
        throw fault(key, "finite numbers");
      }
      numbers[at] = value.getAsDouble();
    }
    return numbers;
  }

  /** None, or so many numbers, for which one may stand. */
  double[] numbers(String key, int length) {
    double[] numbers = numbers(key);
    if (numbers.length > 1 && numbers.length != length) {
      throw fault(key, length == 1 ? "one number" : "one number, or " + length);
    }
    double[] recycled = new double[numbers.length == 0 ? 0 : length];
    Arrays.setAll(recycled, at -> numbers[at % numbers.length]);
    return recycled;
  }

  /** The same, within a range whose squares and reciprocals stay finite. */
  double[] positives(String key, int length) {
    double[] numbers = numbers(key, length);
    for (double number : numbers) {
      if (number < 1e-100 || number > 1e100) {
        throw fault(key, "positive, between 1e-100 and 1e100");
      }
    }
    return numbers;
  }

  double number(String key, double otherwise) {
    double[] numbers = numbers(key, 1);
    if (numbers.length > 0 && Math.abs(numbers[0]) > Inputs.LARGEST) {
      throw fault(key, "within 1e120");
    }
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** An object of positive numbers, under any names. */
  Map<String, Double> positivesByName(String key) {
    Map<String, Double> values = new LinkedHashMap<>();
    Settings inner = inner(key);
    inner.keys().forEach(name -> values.put(name, inner.positive(name, 1)));
    return values;
  }

  /** An object with fields of any names; an empty one if it is absent. */
  Settings inner(String key) {
    JsonElement inner = has(key) ? object.get(key) : new JsonObject();
    return new Settings(
        inner, "`" + key + "`", inner instanceof JsonObject fields ? fields.keySet() : Set.of());
  }

  List<String> keys() {
    return object.keySet().stream().filter(this::has).toList();
  }

  double positive(String key, double otherwise) {
    double[] numbers = positives(key, 1);
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** None, or so many whole numbers within a range. */
  int[] wholes(String key, int length, int least, int most) {
    double[] numbers = numbers(key, length);
    int[] wholes = new int[numbers.length];
    for (int at = 0; at < wholes.length; at++) {
      wholes[at] = (int) numbers[at];
      if (wholes[at] != numbers[at] || wholes[at] < least || wholes[at] > most) {
        throw fault(key, "a whole number from " + least + " to " + most);
      }
    }
    return wholes;
  }

  /** Lists of whole numbers within a range; none if it is absent. */
  List<int[]> wholeLists(String key, int least, int most) {
    List<int[]> lists = new ArrayList<>();
    for (JsonElement element : values(key)) {
      JsonObject one = new JsonObject();
      one.add(key, element);
      Settings list = new Settings(one, key, Set.of(key));
      lists.add(list.wholes(key, list.numbers(key).length, least, most));
    }
    return lists;
  }

  int whole(String key, int otherwise, int least, int most) {
    int[] wholes = wholes(key, 1, least, most);
    return wholes.length == 0 ? otherwise : wholes[0];
  }

  /** The number of some names, which must be within a range. */
  int count(String key, int least, int most) {
    int count = texts(key).length;
    if (count < least || count > most) {
      throw new IllegalArgumentException(
          "The model has "
              + count
              + " `"
              + key
              + "`, and must have from "
              + least
              + " to "
              + most
              + ".");
    }
    return count;
  }

  /** A whole number that has no default. */
  int required(String key, int least, int most) {
    if (wholes(key, 1, least, most).length == 0) {
      throw fault(key, "given");
    }
    return whole(key, least, least, most);
  }

  private List<JsonElement> values(String key) {
    if (!has(key)) {
      return List.of();
    }
    return object.get(key) instanceof JsonArray array ? array.asList() : List.of(object.get(key));
  }

  private static IllegalArgumentException fault(String key, String rule) {
    return new IllegalArgumentException("`" + key + "` must be " + rule + ".");
  }
}
