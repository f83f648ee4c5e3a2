package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;

/** Words the errors of mapping, and says where in an object they lie. */
public final class Faults {
  private Faults() {}

  /** Returns the error for an exception from the caller's own code. */
  public static ArrowException thrownBy(String code, Throwable thrown) {
    return thrown instanceof ArrowException own
        ? own
        : new ConversionException(code + " threw " + thrown, thrown);
  }

  /**
   * Adds the position of an item to the path of an error that lies in it.
   *
   * @param list the path of the list's column
   * @param item the path of the items' column
   */
  public static ArrowException atItem(ArrowException error, String list, String item, int index) {
    ErrorPlace place = error.place();
    String inner = place.path() != null ? place.path() : place.column();
    return inner == null || !inner.startsWith(item)
        ? error
        : error.at(place.withPath(list + "[" + index + "]" + inner.substring(item.length())));
  }
}
