package org.mixanchor.numeric;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;

/** How far a piece of work has come, and whether its caller still wants it. */
public final class Progress {
  private final AtomicLong done = new AtomicLong();
  private volatile String phase = "Preparing";
  private volatile long total = 1;
  private volatile boolean cancelled;

  /** Starts a phase of so many steps. */
  public void begin(String name, long steps) {
    check();
    done.set(0);
    total = Math.max(1, steps);
    phase = name;
  }

  /** Records finished steps, and stops the work if it was cancelled. */
  public void advance(long steps) {
    done.addAndGet(steps);
    check();
  }

  /** Stops the work if it was cancelled. Cheap enough to call for each block of rows. */
  public void check() {
    if (cancelled) {
      throw new CancellationException("The work was cancelled.");
    }
  }

  public void cancel() {
    cancelled = true;
  }

  public String phase() {
    return phase;
  }

  /** The finished share of the current phase. */
  public double fraction() {
    return Math.min(1, (double) done.get() / total);
  }
}
