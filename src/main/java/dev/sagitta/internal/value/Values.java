package dev.sagitta.internal.value;

import java.util.Arrays;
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

  /** Returns a value's text, with a byte array in hexadecimal. */
  public static String text(@Nullable Object value) {
    if (!(value instanceof byte[] bytes)) {
      return String.valueOf(value);
    }
    StringBuilder hex = new StringBuilder("0x");
    for (byte b : bytes) {
      hex.append(Character.forDigit((b >> 4) & 15, 16)).append(Character.forDigit(b & 15, 16));
    }
    return hex.toString();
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
