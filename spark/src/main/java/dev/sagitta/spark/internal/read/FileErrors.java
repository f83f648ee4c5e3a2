package dev.sagitta.spark.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.spark.internal.io.Undeclared;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.jspecify.annotations.Nullable;

/**
 * Gives an error the name of its file, and decides whether {@code ignoreCorruptFiles} may skip it.
 * That option makes Spark swallow every {@code IOException} and unchecked exception. A sound file
 * with a value that Spark cannot hold must not be skipped, so its error is a {@link
 * SparkException}, which is neither.
 */
final class FileErrors {
  private FileErrors() {}

  /**
   * Returns an error that may be skipped if the file is damaged or unsupported. For any other
   * failure, it throws one that may not.
   */
  static IOException named(Path file, ArrowException error) {
    if (error instanceof MalformedDataException || error instanceof UnsupportedFeatureException) {
      return new IOException(file + ": " + error.getMessage(), error);
    }
    throw notDamage(file, error.getMessage(), error);
  }

  /** Throws an error that no option skips. */
  static RuntimeException notDamage(Path file, String problem, @Nullable Exception cause) {
    throw Undeclared.raise(new SparkException(file + ": " + problem, cause));
  }
}
