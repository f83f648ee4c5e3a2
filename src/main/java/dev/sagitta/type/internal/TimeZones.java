package dev.sagitta.type.internal;

import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.TimestampType;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the format says about time zones: each is a name from the tz database, or an offset such as
 * +05:30.
 */
public final class TimeZones {
  private static final String UTC = "UTC";

  private TimeZones() {}

  /**
   * Returns the zone with this name, which may be one of Java's three-letter names.
   *
   * @throws DateTimeException if the runtime knows no such zone
   */
  public static ZoneId named(String zone) {
    // Newer JDKs read these three as cities, whose offsets have not always been the same.
    return switch (zone) {
      case "EST" -> ZoneOffset.ofHours(-5);
      case "MST" -> ZoneOffset.ofHours(-7);
      case "HST" -> ZoneOffset.ofHours(-10);
      default -> ZoneId.of(zone, ZoneId.SHORT_IDS);
    };
  }

  /**
   * Returns the format's spelling of a zone that Java spells in another way, and any other zone as
   * it is. It loads no zone rules.
   *
   * <p>The format has no offsets with seconds. They become UTC, which keeps every instant and shows
   * no wrong local time.
   */
  public static String spelled(String zone) {
    if (zone.equals("Z") || zone.equals("UT")) {
      return UTC;
    } else if (zone.length() == 3) {
      String name = isNameThatJavaLacks(zone) ? null : ZoneId.SHORT_IDS.get(zone);
      if (name != null) {
        return name;
      }
    }
    if (zone.startsWith("SystemV/")) {
      return replacementForSystemV(zone);
    }
    int signPosition =
        zone.startsWith(UTC) || zone.startsWith("GMT") ? 3 : zone.startsWith("UT") ? 2 : 0;
    String offset = canonicalOffset(zone.substring(signPosition));
    return offset == null || isNameThatJavaLacks(zone) ? zone : offset;
  }

  /**
   * Returns an offset in the form +05:30, UTC if its seconds are not zero, or null if the text is
   * not an offset. The text is a sign and hours, then optional minutes and seconds, with or without
   * colons.
   */
  private static @Nullable String canonicalOffset(String text) {
    if (!text.startsWith("+") && !text.startsWith("-")) {
      return null;
    }
    int colon = text.indexOf(':');
    int hourDigits = colon >= 0 ? colon - 1 : 2 - (text.length() - 1) % 2;
    int step = colon >= 0 ? 3 : 2;
    int[] parts = new int[3];
    int at = 1 + hourDigits;
    parts[0] = hourDigits <= 2 ? parseDigits(text, 1, at) : -1;
    for (int i = 1; i < parts.length && at < text.length(); i++, at += step) {
      parts[i] =
          colon < 0 || text.charAt(at) == ':' ? parseDigits(text, at + step - 2, at + step) : -1;
    }
    if (at != text.length()
        || (parts[0] | parts[1] | parts[2]) < 0
        || parts[0] > 23
        || parts[1] > 59
        || parts[2] > 59) {
      return null;
    }
    return parts[2] > 0 ? UTC : text.charAt(0) + twoDigits(parts[0]) + ":" + twoDigits(parts[1]);
  }

  /** Returns the number that a range of the text spells in ASCII digits, or else -1. */
  private static int parseDigits(String text, int from, int to) {
    int number = from < to && to <= text.length() ? 0 : -1;
    for (int i = from; i < to && number >= 0; i++) {
      char digit = text.charAt(i);
      number = digit >= '0' && digit <= '9' ? 10 * number + digit - '0' : -1;
    }
    return number;
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  /**
   * Tells whether the tz database has this name although Java leaves it out or reads it as
   * something else.
   */
  private static boolean isNameThatJavaLacks(String zone) {
    return switch (zone) {
      case "EST", "HST", "MST", "ROC", "GMT+0", "GMT-0" -> true;
      default -> false;
    };
  }

  /**
   * Returns why the format does not allow a zone, or null if it does. Checking a zone name loads
   * the time zone rules, which is slow.
   */
  static @Nullable String fault(String zone) {
    String spelled = spelled(zone);
    if (spelled.equals(zone) && (canonicalOffset(zone) != null || isKnownName(zone))) {
      return null;
    }
    return "the time zone \""
        + zone
        + "\" is neither an offset of the form +05:30 nor a known name"
        + (spelled.equals(zone) ? "" : "; it is written as \"" + spelled + "\"");
  }

  private static boolean isKnownName(String zone) {
    if (zone.equals(UTC) || isNameThatJavaLacks(zone)) {
      return true;
    }
    try {
      return ZoneId.of(zone).getId().equals(zone);
    } catch (DateTimeException e) {
      return false;
    }
  }

  /**
   * Checks the zones of columns, at any depth.
   *
   * @throws MalformedDataException at the first that the format does not allow
   */
  public static void validate(List<Field> columns) {
    for (Field column : columns) {
      validate(column.type(), ErrorPlace.ofColumn(column.name()));
    }
  }

  /**
   * Checks the zones of a type, at any depth.
   *
   * @throws MalformedDataException at the given place, for the first that the format does not allow
   */
  public static void validate(DataType type, ErrorPlace place) {
    DataType values = type instanceof DictionaryType encoded ? encoded.valueType() : type;
    String zone = values instanceof TimestampType timestamps ? timestamps.zone() : null;
    String fault = zone == null ? null : fault(zone);
    if (fault != null) {
      MalformedDataException error = new MalformedDataException(fault);
      throw place.column() == null ? error : error.at(place);
    }
    for (Field child : values.children()) {
      validate(child.type(), place);
    }
  }

  /**
   * Returns the zone to write instead of a System V zone. Java still has these zones, but the tz
   * database has dropped them.
   */
  private static String replacementForSystemV(String zone) {
    return switch (zone.substring("SystemV/".length())) {
      case "AST4" -> "-04:00";
      case "EST5" -> "-05:00";
      case "CST6" -> "-06:00";
      case "MST7" -> "-07:00";
      case "PST8" -> "-08:00";
      case "YST9" -> "-09:00";
      case "HST10" -> "-10:00";
      // No zone of the database has the same summer time as these.
      case "AST4ADT", "EST5EDT", "CST6CDT", "MST7MDT", "PST8PDT", "YST9YDT" -> UTC;
      default -> zone;
    };
  }
}
