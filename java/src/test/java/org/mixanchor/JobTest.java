package org.mixanchor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a job ends. */
class JobTest {
  private static final int HUNG_MILLISECONDS = 30_000;

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "poisson grouped", "binomial concomitant"})
  void cancellingEndsASamplerAndItsThreads(String options) throws InterruptedException {
    for (int chains = 1; chains <= 2; chains++) {
      Call call =
          new Example(options, 3000).call().run(chains, 1, 0).with("thin", Integer.MAX_VALUE);
      cancelWhile("Sampling", call.engine().sample(call.json()));
      call = call.run(chains, 100_000, Integer.MAX_VALUE);
      cancelWhile("Warming up", call.engine().sample(call.json()));
    }
  }

  @Test
  void cancellingEndsASearchAndItsThreads() throws InterruptedException {
    Call call = new Example("gaussian", 3000).call().with("k", 6).with("starts", 100_000);
    cancelWhile("Searching", call.engine().selectAnchors(call.json()));
    cancelWhile("Searching", call.engine().maximise(call.json()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cdw", "random"})
  void cancellingEndsTheOtherAnchorMethods(String method) throws InterruptedException {
    Call call = new Example("poisson", 20_000).call().with("k", 50).with("method", method);
    cancelWhile("", call.engine().selectAnchors(call.json()));
  }

  @Test
  void finishedAndRefusedJobsLeaveNoThreads() throws InterruptedException {
    Call call = new Example("gaussian", 3000).call().run(2, 10, 10);
    call.done(Mixanchor::sample);
    Job refused = call.with("thin", 0).ended(Mixanchor::sample);
    assertEquals(
        refused.error(),
        assertThrows(IllegalArgumentException.class, refused::report).getMessage());
    assertThreadsEnd();
  }

  @Test
  void resultsAreFoundByNameUntilTheJobIsClosed() {
    Job job = new Example("gaussian", 20).call().done(Mixanchor::maximise);
    Exception unknown = assertThrows(IllegalArgumentException.class, () -> job.doubles("draws"));
    assertTrue(unknown.getMessage().contains("mode"));
    job.close();
    assertThrows(IllegalStateException.class, () -> job.doubles("mode"));
  }

  private static void cancelWhile(String phase, Job job) throws InterruptedException {
    do {
      assertFalse(job.await(2), job::error);
    } while (!job.phase().startsWith(phase));
    assertEquals("running", job.status());
    job.cancel();
    assertTrue(job.await(HUNG_MILLISECONDS));
    assertEquals("cancelled", job.status());
    assertThrows(IllegalStateException.class, job::report);
    assertThreadsEnd();
  }

  private static void assertThreadsEnd() throws InterruptedException {
    for (Thread thread : List.copyOf(Thread.getAllStackTraces().keySet())) {
      if (thread.getName().startsWith("mixanchor")) {
        thread.join(HUNG_MILLISECONDS);
        assertFalse(thread.isAlive(), thread.getName());
      }
    }
  }
}
