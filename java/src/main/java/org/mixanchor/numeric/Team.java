package org.mixanchor.numeric;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and a pool of daemon threads, which share numbered tasks until it is closed.
 *
 * <p>Which worker runs a task is not fixed: give each task its own output and random stream, and
 * add the outputs up in task order.
 */
public final class Team implements AutoCloseable {
  /** One of several independent pieces of work. */
  @FunctionalInterface
  public interface Task {
    /** Does piece {@code index}; {@code worker}, below {@link #size}, picks scratch space. */
    void run(int index, int worker);
  }

  private final int size;
  private final Progress progress;
  private @Nullable ExecutorService pool;

  public Team(int size, Progress progress) {
    this.size = size;
    this.progress = progress;
  }

  /** A team of the calling thread alone, for work nested inside a task. */
  public Team alone() {
    return new Team(1, progress);
  }

  public int size() {
    return size;
  }

  public Progress progress() {
    return progress;
  }

  /** Runs tasks 0 to count − 1, and rethrows the first failure. Tasks must not call it again. */
  public void run(int count, Task task) {
    if (size == 1 || count <= 1) {
      for (int index = 0; index < count; index++) {
        progress.check();
        task.run(index, 0);
      }
      return;
    }
    if (pool == null) {
      pool = Executors.newFixedThreadPool(size - 1, Team::daemon);
    }
    Round round = new Round(count, task);
    for (int worker = 1; worker < Math.min(size, count); worker++) {
      int own = worker;
      pool.execute(() -> round.work(own));
    }
    round.work(0);
    round.finish();
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "mixanchor-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** The caller waits for tasks, not for workers, so one that wakes late costs it nothing. */
  private final class Round {
    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private volatile @Nullable Throwable failure;

    Round(int count, Task task) {
      this.count = count;
      this.task = task;
      unfinished = new CountDownLatch(count);
    }

    void work(int worker) {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure == null) {
            progress.check();
            task.run(index, worker);
          }
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        }
        unfinished.countDown();
      }
    }

    void finish() {
      try {
        unfinished.await();
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException("The work was interrupted.");
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
