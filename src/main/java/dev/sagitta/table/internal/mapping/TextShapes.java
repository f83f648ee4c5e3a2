package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import java.net.URI;
import java.time.MonthDay;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The platform's classes that have no type in Arrow, and are stored as their standard text. */
final class TextShapes {
  private TextShapes() {}

  /** Returns the shape of one of those classes, and null for any other. */
  static @Nullable Shape of(Class<?> type) {
    if (type == URI.class) {
      return of(type, URI::create);
    } else if (type == Currency.class) {
      return of(type, Currency::getInstance);
    } else if (type == YearMonth.class) {
      // Its own text lacks the plus sign that its parser wants before a year of five digits.
      return of(type, text -> YearMonth.parse(text.indexOf('-') > 4 ? "+" + text : text));
    } else if (type == MonthDay.class) {
      return of(type, MonthDay::parse);
    } else if (type == Year.class) {
      return of(type, text -> Year.of(Integer.parseInt(text)));
    } else if (type == ZoneOffset.class) {
      return of(type, ZoneOffset::of);
    } else if (ZoneId.class.isAssignableFrom(type)) {
      return of(type, ZoneId::of);
    } else if (type == Locale.class) {
      return new ConvertedShape(
          new PlainShape(String.class),
          locale -> tagOf((Locale) locale),
          tag -> new Locale.Builder().setLanguageTag((String) tag).build(),
          type);
    }
    return null;
  }

  private static Shape of(Class<?> type, Function<String, ?> parser) {
    return new ConvertedShape(
        new PlainShape(String.class), Object::toString, text -> parser.apply((String) text), type);
  }

  private static String tagOf(Locale locale) {
    String tag = locale.toLanguageTag();
    if (!Locale.forLanguageTag(tag).equals(locale)) {
      throw new ConversionException("the locale " + locale + " has no language tag of its own");
    }
    return tag;
  }
}
