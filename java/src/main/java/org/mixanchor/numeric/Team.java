package org.mixanchor.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and a few daemon threads, which share numbered tasks until it is closed.
 *
 * <p>A chain hands over a pass of some tens of microseconds at a time, less than a parked thread
 * takes to wake, so idle workers spin briefly before they park. Which worker runs a task is not
 * fixed: give each task its own output and random stream, and add the outputs up in task order.
 */
public final class Team implements AutoCloseable {
  private static final long SPIN_NANOS = 200_000;

  /** One of several independent pieces of work. */
  @FunctionalInterface
  public interface Task {
    /** Does piece {@code index}; {@code worker}, below {@link #size}, picks scratch space. */
    void run(int index, int worker);
  }

  private final int size;
  private final Progress progress;
  private final List<Thread> workers = new ArrayList<>();
  private volatile @Nullable Round round;
  private volatile boolean closed;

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
    if (size == 1 || count == 1) {
      for (int index = 0; index < count; index++) {
        progress.check();
        task.run(index, 0);
      }
      return;
    }
    while (workers.size() < Math.min(size, count) - 1) {
      hire();
    }
    Round current = new Round(count, task, Thread.currentThread());
    round = current;
    workers.forEach(LockSupport::unpark);
    current.work(0);
    long since = System.nanoTime();
    while (current.unfinished.get() > 0) {
      pause(since);
    }
    round = null;
    if (current.failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (current.failure instanceof Error error) {
      throw error;
    }
  }

  @Override
  public void close() {
    closed = true;
    workers.forEach(LockSupport::unpark);
  }

  private void hire() {
    int worker = workers.size() + 1;
    Thread thread = new Thread(() -> serve(worker), "mixanchor-worker");
    thread.setDaemon(true);
    thread.start();
    workers.add(thread);
  }

  private void serve(int worker) {
    long since = System.nanoTime();
    while (!closed) {
      Round current = round;
      if (current != null && current.next.get() < current.count) {
        current.work(worker);
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  private final class Round {
    final int count;
    final Task task;
    final Thread caller;
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger unfinished;
    volatile @Nullable Throwable failure;

    Round(int count, Task task, Thread caller) {
      this.count = count;
      this.task = task;
      this.caller = caller;
      this.unfinished = new AtomicInteger(count);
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
        if (unfinished.decrementAndGet() == 0 && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }
  }
}
