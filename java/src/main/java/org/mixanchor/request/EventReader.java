package org.mixanchor.request;

import java.util.Arrays;
import org.mixanchor.data.Rows;
import org.mixanchor.model.Response;

/** Reads what a time to an event has beside the time: whether it was seen, and when it entered. */
final class EventReader {
  private EventReader() {}

  /** The rows with the arrays `event` and `entry`, whose names end in the suffix. */
  static Rows read(Rows rows, Response response, Inputs inputs, String suffix) {
    double[] event = inputs.optional("event" + suffix, rows.count());
    double[] entry = inputs.optional("entry" + suffix, rows.count());
    if (response.family().hazards().isEmpty()) {
      require(event.length + entry.length == 0, "This `family` takes no `event` or `entry`.");
      return rows;
    }
    require(
        response.component().effects() == 0 && !response.shape().zeroInflated(),
        "A time to an event takes no `effects` or `zeroInflated`.");
    if (!inputs.has("y" + suffix)) {
      return rows;
    }
    require(
        rows.grouping().largest() <= 1 && Arrays.stream(rows.weights()).allMatch(w -> w == 1),
        "A unit has one time to an event, so `group"
            + suffix
            + "` and `weights` cannot repeat it.");
    check(entry, rows.y(), event, "y" + suffix, "event" + suffix);
    return rows.followed(
        Arrays.stream(event).map(seen -> 1 - seen).toArray(),
        Arrays.stream(entry).anyMatch(start -> start > 0) ? entry : new double[0]);
  }

  /** With no entry, all start at zero; with no events given, all were seen. */
  static void check(
      double[] entry, double[] time, double[] event, String timeName, String eventName) {
    for (int i = 0; i < time.length; i++) {
      double seen = event.length == 0 ? 1 : event[i];
      double start = entry.length == 0 ? 0 : entry[i];
      if (seen != 0 && seen != 1) {
        throw new IllegalArgumentException("`" + eventName + "` at index " + i + " is not 0 or 1.");
      }
      if (start < 0 || time[i] < start || (seen == 1 && time[i] == start)) {
        throw new IllegalArgumentException(
            "`" + timeName + "` at index " + i + " must be after its entry, which is 0 or later.");
      }
    }
  }

  private static void require(boolean holds, String problem) {
    if (!holds) {
      throw new IllegalArgumentException(problem);
    }
  }
}
