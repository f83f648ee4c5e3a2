package dev.sagitta.duckdb;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A version of DuckDB that this module can work with, and what is particular to it. */
record DriverVersion(int major, int minor, int patch) {
  static final String SUPPORTED = "1.4, 1.5 and 2.0";

  private static final Pattern TEXT = Pattern.compile("v(\\d{1,9})\\.(\\d{1,9})\\.(\\d{1,9})(.*)");

  /**
   * Reads a version such as {@code v1.5.4}. Of the line 1.x it takes only the releases whose memory
   * layout {@link StreamingResult} knows.
   */
  static DriverVersion parse(String text) throws SQLException {
    Matcher parts = TEXT.matcher(text);
    if (parts.matches()) {
      DriverVersion version =
          new DriverVersion(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(2)),
              Integer.parseInt(parts.group(3)));
      boolean isRelease = parts.group(4).isEmpty();
      if (version.major >= 2
          || (version.major == 1 && (version.minor == 4 || version.minor == 5) && isRelease)) {
        return version;
      }
    }
    throw new SQLFeatureNotSupportedException(
        "sagitta-duckdb works with the releases " + SUPPORTED + " of duckdb_jdbc, found " + text);
  }

  /** Tells whether a streaming result that is cut off looks as if it had ended. */
  boolean hidesCuts() {
    return major == 1;
  }

  /** Tells whether a UUID or an enum may be declared as views, and then sent with offsets. */
  boolean misdeclaresViews() {
    return major == 1;
  }

  /** Tells whether a nested boolean may be declared as a byte, and then sent as a bit. */
  boolean misdeclaresNestedBooleans() {
    return major == 1 && (minor == 4 || patch < 4);
  }

  boolean keepsNanosOfTimes() {
    return major > 1 || minor > 4;
  }

  boolean keepsNanosOfZonedTimestamps() {
    return major > 1;
  }
}
