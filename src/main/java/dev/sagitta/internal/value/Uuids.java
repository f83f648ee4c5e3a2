package dev.sagitta.internal.value;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads UUIDs from text. */
public final class Uuids {
  private static final int LENGTH = 36;

  private Uuids() {}

  /**
   * Returns the UUID that text spells in the standard form, in either case; or else null. {@link
   * UUID#fromString} also takes signs, missing digits and, in some versions, too many.
   */
  public static @Nullable UUID parse(String text) {
    if (text.length() != LENGTH) {
      return null;
    }
    for (int i = 0; i < LENGTH; i++) {
      char c = text.charAt(i);
      boolean betweenGroups = i == 8 || i == 13 || i == 18 || i == 23;
      if (betweenGroups ? c != '-' : c > 'f' || Character.digit(c, 16) < 0) {
        return null;
      }
    }
    return UUID.fromString(text);
  }
}
