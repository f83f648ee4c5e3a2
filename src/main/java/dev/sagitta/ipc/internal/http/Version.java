package dev.sagitta.ipc.internal.http;

import java.net.HttpURLConnection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an answer tells of the state of a file.
 *
 * @param size the size of the whole, or -1 if it is not told
 * @param modified when it was last changed, in seconds, or 0 if that is not told
 */
record Version(long size, @Nullable String tag, long modified) {
  static Version of(HttpURLConnection answer, long size) {
    return new Version(size, answer.getHeaderField("ETag"), answer.getLastModified() / 1000);
  }

  /**
   * Tells whether a later answer with an equal version is sure to be of the same bytes, given when
   * this one was sent.
   */
  boolean identifiesBytes(long sentSecond) {
    return hasTagOfContent() || (modified != 0 && sentSecond != 0 && sentSecond != modified);
  }

  /** Some servers make the tag of the time, and so give two changes within a second the same. */
  private boolean hasTagOfContent() {
    return tag != null
        && !tag.startsWith("W/")
        && (modified == 0 || !tag.contains(Long.toHexString(modified)));
  }

  boolean contradicts(Version later) {
    return (size >= 0 && later.size >= 0 && size != later.size)
        || !Objects.equals(tag, later.tag)
        || (!hasTagOfContent() && modified != later.modified);
  }
}
