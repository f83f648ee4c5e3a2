package dev.sagitta.ipc;

import dev.sagitta.ipc.internal.io.ProgressListener;
import org.jspecify.annotations.Nullable;

/** Lets the internal packages, which cannot see {@link Progress}, report to one. */
final class ProgressAdapter implements ProgressListener {
  private final Progress progress;

  private ProgressAdapter(Progress progress) {
    this.progress = progress;
  }

  static @Nullable ProgressListener of(@Nullable Progress progress) {
    return progress == null ? null : new ProgressAdapter(progress);
  }

  @Override
  public void update(long bytes, long rows) {
    progress.update(bytes, rows);
  }
}
