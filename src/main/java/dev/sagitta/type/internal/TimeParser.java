package dev.sagitta.type.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.type.DataType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimestampType;
import java.time.DateTimeException;
import java.time.LocalDate;

/** Reads one date, time, timestamp or duration in the form of ISO 8601. */
public final class TimeParser {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int MAX_YEAR_DIGITS = 9;

  /** The whole seconds since the epoch or since midnight, or those of a duration. */
  public long seconds;

  /** The nanoseconds that are added to {@link #seconds}, from 0 to 999,999,999. */
  public int nanos;

  private final byte[] text;
  private final int end;
  private int at;
  private boolean failed;

  /** Prepares to read a range of bytes. */
  public TimeParser(byte[] text, int from, int to) {
    this.text = text;
    this.at = from;
    this.end = to;
  }

  /** Prepares to read a string. */
  public TimeParser(String text) {
    this.text = text.getBytes(UTF_8);
    this.end = this.text.length;
  }

  /** Returns, for an error, the form that {@link #parse} takes for a type. */
  public static String expectedForm(DataType type) {
    return switch (type.kind()) {
      case DATE -> "an ISO date such as 2024-02-29";
      case TIME -> "an ISO time such as 13:45:30";
      case DURATION -> "an ISO duration such as PT1H30M";
      default ->
          isZoned(type)
              ? "an ISO timestamp with an offset, such as 2024-02-29T13:45:30Z"
              : "an ISO timestamp with no offset, such as 2024-02-29T13:45:30";
    };
  }

  private static boolean isZoned(DataType type) {
    return type instanceof TimestampType timestamps && timestamps.zone() != null;
  }

  /**
   * Reads the whole text as a value of a type, and tells whether it is one. A date may have a time
   * of day, and a timestamp may lack one. A timestamp has an offset if its type has a zone, and
   * only then.
   */
  public boolean parse(DataType type) {
    if (type instanceof DurationType) {
      parseDuration();
    } else if (type instanceof TimeType) {
      parseClock();
    } else {
      parseDate();
      if (skipLetter('T') || skip(' ')) {
        parseClock();
      }
      if (isZoned(type)) {
        parseOffset();
      }
    }
    return !failed && at == end;
  }

  /** Takes what {@code Duration.parse} does. On Java 8 and Android, that reads PT-0.5S as +0.5. */
  private void parseDuration() {
    int sign = parseSign();
    failed |= !skipLetter('P') || at == end;
    try {
      addDurationPart(sign, 'D', SECONDS_PER_DAY);
      if (skipLetter('T')) {
        failed |= at == end;
        addDurationPart(sign, 'H', 3600);
        addDurationPart(sign, 'M', 60);
        addDurationPart(sign, 'S', 1);
      }
    } catch (ArithmeticException e) {
      failed = true;
    }
  }

  /** Adds the next part of a duration, such as -5M, if it ends with this letter. */
  private void addDurationPart(int signOfWhole, char letter, int secondsPerUnit) {
    int start = at;
    int sign = signOfWhole * parseSign();
    boolean hasDigits = hasDigit();
    long count = 0;
    while (hasDigit()) {
      count = Math.addExact(Math.multiplyExact(count, 10L), (long) sign * digit());
    }
    int fraction = 0;
    if (letter == 'S' && (skip('.') || skip(','))) {
      for (int place = 100_000_000; place > 0 && hasDigit(); place /= 10) {
        fraction += sign * place * digit();
      }
    }
    if (!hasDigits || !skipLetter(letter)) {
      at = start;
      return;
    }
    seconds = Math.addExact(seconds, Math.multiplyExact(count, (long) secondsPerUnit));
    // The nanoseconds are never negative, so a negative fraction borrows a second.
    seconds = Math.subtractExact(seconds, fraction < 0 ? 1L : 0L);
    nanos = fraction < 0 ? fraction + 1_000_000_000 : fraction;
  }

  /** Reads a sign if there is one, and returns 1 or -1. */
  private int parseSign() {
    return !skip('+') && skip('-') ? -1 : 1;
  }

  private void parseDate() {
    int sign = parseSign();
    int first = at;
    int year = 0;
    while (at - first < MAX_YEAR_DIGITS && hasDigit()) {
      year = 10 * year + digit();
    }
    failed |= at - first < 4 || !skip('-');
    int month = twoDigits(12);
    failed |= !skip('-');
    int day = twoDigits(31);
    try {
      seconds = failed ? 0 : LocalDate.of(sign * year, month, day).toEpochDay() * SECONDS_PER_DAY;
    } catch (DateTimeException e) {
      failed = true;
    }
  }

  private void parseClock() {
    int clock = 3600 * twoDigits(24);
    failed |= !skip(':');
    clock += 60 * twoDigits(59);
    if (skip(':')) {
      clock += twoDigits(59);
      if (skip('.') || skip(',')) {
        failed |= !hasDigit();
        for (int place = 100_000_000; hasDigit(); place /= 10) {
          int digit = digit();
          nanos += place * digit;
          failed |= place == 0 && digit != 0;
        }
      }
    }
    failed |= clock > SECONDS_PER_DAY || (clock == SECONDS_PER_DAY && nanos > 0);
    seconds += clock;
  }

  private void parseOffset() {
    if (!skipLetter('Z')) {
      boolean negative = skip('-');
      failed |= !negative && !skip('+');
      int offset = 3600 * twoDigits(23);
      if (skip(':') || hasDigit()) {
        offset += 60 * twoDigits(59);
        offset += skip(':') ? twoDigits(59) : 0;
      }
      seconds -= negative ? -offset : offset;
    }
    // Java writes the name of a zone after the offset, which has already fixed the instant.
    if (skip('[')) {
      while (at < end && text[at] != ']') {
        at++;
      }
      failed |= !skip(']');
    }
  }

  private int twoDigits(int max) {
    int tens = digit();
    int value = 10 * tens + digit();
    failed |= value > max;
    return value;
  }

  private int digit() {
    failed |= !hasDigit();
    return hasDigit() ? text[at++] - '0' : 0;
  }

  private boolean hasDigit() {
    return at < end && (char) (text[at] - '0') <= 9;
  }

  private boolean skipLetter(char capital) {
    return skip(capital) || skip(Character.toLowerCase(capital));
  }

  private boolean skip(char expected) {
    boolean found = at < end && text[at] == expected;
    at += found ? 1 : 0;
    return found;
  }
}
