package dev.sagitta.spark.internal.read;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;

/**
 * Gives an error the name of its file, and decides whether {@code ignoreCorruptFiles} may skip it.
 * That option makes Spark swallow every {@code IOException} and unchecked exception. A sound file
 * with a value that Spark cannot hold must not vanish so, and gets a {@link SparkException}.
 */
final class FileErrors {
  private FileErrors() {}

  /** Tells whether an error means that a file is damaged, or is no Arrow that Sagitta knows. */
  static boolean isCorruption(ArrowException error) {
    return error instanceof MalformedDataException || error instanceof UnsupportedFeatureException;
  }

  /** Returns the error to throw for a corrupt file, and itself throws any other. */
  static IOException named(Path file, ArrowException error) {
    String message = file + ": " + error.getMessage();
    if (isCorruption(error)) {
      return new IOException(message, error);
    }
    throw undeclared(new SparkException(message, error));
  }

  /** Throws a checked exception through Spark's interfaces, which as Scala code declare none. */
  @SuppressWarnings("unchecked")
  static <E extends Exception> RuntimeException undeclared(Exception error) throws E {
    throw (E) error;
  }
}
