package org.mixanchor;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mixanchor.numeric.Progress;
import org.mixanchor.request.HeapTooSmallException;
import org.mixanchor.request.Outputs;

/** Work that runs on the engine's daemon threads, which end with it. */
public final class Job implements AutoCloseable {
  private final Progress progress = new Progress();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable Outputs outputs;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  private Job() {}

  static Job start(Function<Progress, Outputs> work) {
    Job job = new Job();
    Thread thread = new Thread(() -> job.run(work), "mixanchor-job");
    thread.setDaemon(true);
    thread.start();
    return job;
  }

  private void run(Function<Progress, Outputs> work) {
    try {
      outputs = work.apply(progress);
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      if (closed) {
        outputs = null;
      }
      finished.countDown();
    }
  }

  /** Waits at most so many milliseconds, and says whether the job has ended. */
  public boolean await(int milliseconds) {
    try {
      return finished.await(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      cancel();
      throw new CancellationException("The waiting thread was interrupted.");
    }
  }

  /** What the job is doing, in a few words. */
  public String phase() {
    return progress.phase();
  }

  /** The finished share of the current phase, from 0 to 1. */
  public double progress() {
    return progress.fraction();
  }

  /** Asks the job to stop, which it does within a fraction of a second. */
  public void cancel() {
    progress.cancel();
  }

  /** One of "running", "done", "cancelled", "invalid", "out of memory" and "failed". */
  public String status() {
    Throwable thrown = failure;
    if (finished.getCount() > 0) {
      return "running";
    } else if (thrown == null) {
      return "done";
    } else if (thrown instanceof CancellationException) {
      return "cancelled";
    } else if (thrown instanceof OutOfMemoryError || thrown instanceof HeapTooSmallException) {
      return "out of memory";
    }
    return thrown instanceof IllegalArgumentException ? "invalid" : "failed";
  }

  /** Why the job did not succeed, in a sentence or two; empty if it did, or is still running. */
  public String error() {
    Throwable thrown = failure;
    if (thrown == null) {
      return "";
    } else if (thrown instanceof OutOfMemoryError) {
      return "Java ran out of memory.";
    }
    boolean expected =
        thrown instanceof IllegalArgumentException || thrown instanceof CancellationException;
    return expected ? String.valueOf(thrown.getMessage()) : thrown.toString();
  }

  /** Waits, and returns the small results as JSON, with the arrays' names. */
  public String report() {
    return outputs().report();
  }

  /** Waits, and returns an array of numbers. */
  public double[] doubles(String name) {
    return find(outputs().doubles(), name);
  }

  /** Waits, and returns an array of indices. */
  public int[] ints(String name) {
    return find(outputs().ints(), name);
  }

  /** Cancels the job if it is still running, and lets go of its results. */
  @Override
  public void close() {
    closed = true;
    cancel();
    outputs = null;
  }

  /** Bad input is thrown as an IllegalArgumentException, and any other end as an illegal state. */
  private Outputs outputs() {
    boolean ended = false;
    while (!ended) {
      ended = await(Integer.MAX_VALUE);
    }
    Outputs result = outputs;
    if (result != null) {
      return result;
    } else if (failure instanceof IllegalArgumentException) {
      throw new IllegalArgumentException(error(), failure);
    }
    throw new IllegalStateException(failure == null ? "The job is closed." : error(), failure);
  }

  private static <T> T find(Map<String, T> arrays, String name) {
    T array = arrays.get(name);
    if (array == null) {
      throw new IllegalArgumentException(
          "The job has no such array as `" + name + "`. It has " + arrays.keySet() + ".");
    }
    return array;
  }
}
