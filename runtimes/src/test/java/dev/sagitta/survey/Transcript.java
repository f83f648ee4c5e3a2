package dev.sagitta.survey;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.error.ArrowException;
import java.util.concurrent.Callable;
import java.util.zip.CRC32;

/**
 * Prints a line for each step: its result, or the error with which the library refused. Any other
 * exception ends the program. A long result is printed as its checksum, unless the environment has
 * SURVEY_IN_FULL.
 */
final class Transcript {
  private static final int LONGEST_IN_FULL =
      System.getenv("SURVEY_IN_FULL") == null ? 400 : Integer.MAX_VALUE;

  private final String subject;

  Transcript() {
    this("");
  }

  private Transcript(String subject) {
    this.subject = subject;
  }

  /** Returns a transcript whose lines also name this subject. */
  Transcript about(String narrower) {
    return new Transcript(subject + narrower + ": ");
  }

  /** Runs a step and prints its result. Returns that result, or null after a refusal. */
  <T> T note(String name, Callable<T> step) {
    T result = null;
    String text;
    try {
      result = step.call();
      text = ValueText.of(result);
    } catch (ArrowException e) {
      text = "refused: " + e.getMessage();
    } catch (Exception e) {
      throw new AssertionError(subject + name, e);
    }
    boolean isLong = text.length() > LONGEST_IN_FULL;
    System.out.println(
        inAscii(subject + name + ": " + (isLong ? checksum(text.getBytes(UTF_8)) : text)));
    return result;
  }

  /** Returns a step's result or its refusal, for a list of many results. */
  static Object attempt(Callable<?> step) throws Exception {
    try {
      return step.call();
    } catch (ArrowException e) {
      return e.getMessage();
    }
  }

  static String checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return bytes.length + " bytes, CRC " + Long.toHexString(checksum.getValue());
  }

  /** Keeps the encoding of the standard output out of the comparison. */
  private static String inAscii(String text) {
    StringBuilder ascii = new StringBuilder();
    for (char c : text.toCharArray()) {
      ascii.append(c >= ' ' && c <= '~' ? String.valueOf(c) : "<" + Integer.toHexString(c) + ">");
    }
    return ascii.toString();
  }
}
