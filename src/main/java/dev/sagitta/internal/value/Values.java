package dev.sagitta.internal.value;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Treats cell values as {@link Objects} does, except that byte arrays count by their contents. */
public final class Values {
  private Values() {}

  /** Tells whether two values are equal. */
  public static boolean equal(@Nullable Object left, @Nullable Object right) {
    return (left instanceof byte[] a && right instanceof byte[] b)
        ? Arrays.equals(a, b)
        : Objects.equals(left, right);
  }

  /** Returns a hash code that agrees with {@link #equal}. */
  public static int hash(@Nullable Object value) {
    return value instanceof byte[] bytes ? Arrays.hashCode(bytes) : Objects.hashCode(value);
  }

  /** Returns a value's text, which is the same on every runtime. Bytes are in hexadecimal. */
  public static String text(@Nullable Object value) {
    if (value instanceof Number number && Numbers.isFloat(number)) {
      return ShortestDecimal.text(number.doubleValue(), number instanceof Float);
    } else if (value instanceof Duration duration) {
      return durationText(duration);
    }
    return value instanceof byte[] bytes ? hexadecimal(bytes) : String.valueOf(value);
  }

  /** Java 8 and Android print -59.5 seconds as PT-1M0.5S, but agree with later JDKs on +59.5. */
  private static String durationText(Duration duration) {
    if (!duration.isNegative() || duration.getNano() == 0) {
      return duration.toString();
    }
    String positive =
        Duration.ofSeconds(-(duration.getSeconds() + 1), 1_000_000_000 - duration.getNano())
            .toString();
    return positive.replace("T", "T-").replace("H", "H-").replace("M", "M-");
  }

  private static String hexadecimal(byte[] bytes) {
    StringBuilder hex = new StringBuilder("0x");
    for (byte b : bytes) {
      hex.append(Character.forDigit((b >> 4) & 15, 16)).append(Character.forDigit(b & 15, 16));
    }
    return hex.toString();
  }

  /** Returns the text of a list's items, as far as a {@link Listing} has room for them. */
  public static String listText(List<?> items) {
    Listing text = new Listing('[');
    for (int i = 0; i < items.size() && text.next(); i++) {
      text.append(items.get(i));
    }
    return text.end(']');
  }

  /** Builds the text of a list, map or row, and cuts it short after about a million characters. */
  public static final class Listing {
    private static final int MAX_LENGTH = 1 << 20;

    private final StringBuilder text = new StringBuilder();
    private boolean started;

    /** Starts with an opening bracket. */
    public Listing(char open) {
      text.append(open);
    }

    /** Starts the next item, or returns false if there is no room for more. */
    public boolean next() {
      boolean room = text.length() < MAX_LENGTH;
      text.append(started ? ", " : "").append(room ? "" : "...");
      started = true;
      return room;
    }

    /** Appends a value. */
    public Listing append(@Nullable Object value) {
      text.append(text(value));
      return this;
    }

    /** Returns the text with a closing bracket. */
    public String end(char close) {
      return text.append(close).toString();
    }
  }
}
