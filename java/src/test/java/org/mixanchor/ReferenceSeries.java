package org.mixanchor;

/** The autoregressive series of reference.R, in arithmetic that R and Java round alike. */
public final class ReferenceSeries {
  private long state = 20211;

  private ReferenceSeries() {}

  public static double[] of(
      int chains, int draws, double memory, double rejection, double apart, int heavy) {
    ReferenceSeries random = new ReferenceSeries();
    double[] result = new double[chains * draws];
    for (int chain = 0; chain < chains; chain++) {
      double x = 0;
      for (int draw = 0; draw < draws; draw++) {
        double noise = random.uniform() + random.uniform() + random.uniform() - 1.5;
        for (int power = 0; power < heavy; power++) {
          noise /= random.uniform();
        }
        if (random.uniform() >= rejection) {
          x = memory * x + noise;
        }
        result[chain * draws + draw] = x + apart * chain;
      }
    }
    return result;
  }

  private double uniform() {
    state = (state * 48271) % 2147483647;
    return state / 2147483647.0;
  }
}
