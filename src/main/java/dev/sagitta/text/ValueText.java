package dev.sagitta.text;

import dev.sagitta.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Turns single values into text. */
public final class ValueText {
  private ValueText() {}

  /**
   * Does what {@link String#valueOf(Object)} does, but gives the same text on every JDK and on
   * Android. A {@code Float} or {@code Double} has the fewest digits that read back as it, as from
   * JDK 19 on. A {@code byte[]} is in hexadecimal, after {@code 0x}.
   */
  public static String of(@Nullable Object value) {
    return Values.text(value);
  }
}
