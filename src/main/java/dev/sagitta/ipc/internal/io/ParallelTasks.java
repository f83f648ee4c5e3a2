package dev.sagitta.ipc.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Runs independent pieces of work, in parallel if the caller has handed in an executor. */
public final class ParallelTasks {
  private ParallelTasks() {}

  /** Returns when all tasks have run, or throws the failure of the first that failed. */
  public static void runAll(List<? extends Runnable> tasks, @Nullable Executor executor) {
    if (executor == null || tasks.size() < 2) {
      for (Runnable task : tasks) {
        task.run();
      }
      return;
    }
    List<FutureTask<Boolean>> futures = new ArrayList<>();
    for (Runnable task : tasks) {
      FutureTask<Boolean> future = new FutureTask<>(task, true);
      futures.add(future);
      try {
        executor.execute(future);
      } catch (RejectedExecutionException e) {
        future.run();
      }
    }
    // This thread runs any task that has not started, so a busy executor cannot make it wait.
    for (int i = futures.size() - 1; i >= 0; i--) {
      futures.get(i).run();
    }
    for (FutureTask<Boolean> future : futures) {
      await(future);
    }
  }

  /** Waits for a task that has started. An interrupt is kept for the next I/O call to notice. */
  private static void await(FutureTask<Boolean> future) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          future.get();
          return;
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e.getCause() instanceof Error error ? error : new AssertionError(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
