package dev.sagitta.table.internal.cast;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * The field that is being cast and the rounding to use. It makes the errors that name the field.
 */
final class CastSite {
  private static final int MAX_SHOWN_CHARS = 60;

  /** The dotted path of the field. */
  final String path;

  /** How to round a value that is too precise for the new type. */
  final RoundingMode rounding;

  private final Field from;
  private final Field to;

  /** Creates the site of a cast between two fields. */
  CastSite(String path, Field from, Field to, RoundingMode rounding) {
    this.path = path;
    this.from = from;
    this.to = to;
    this.rounding = rounding;
  }

  /** Returns the error for two types between which there is no cast. The reason may be empty. */
  ArrowException impossible(String reason) {
    return new SchemaException("cannot cast" + types() + (reason.isEmpty() ? "" : ": " + reason))
        .at(ErrorPlace.ofColumn(path));
  }

  /** Reports a row of a batch, with a reason that can follow a colon. */
  void refuse(BaseBatch source, int row, String reason, Refusals refusals) {
    refusals.add(row, () -> refusal(source, row, reason));
  }

  /** Reports a row of a batch whose value does not fit the new type. */
  void refuse(BaseBatch source, int row, Unfit unfit, Refusals refusals) {
    refusals.add(
        row,
        () -> {
          ArrowException error = refusal(source, row, unfit.getMessage());
          return unfit.needsRounding
              ? error
                  .because(ErrorReason.NEEDS_ROUNDING)
                  .advise("a cast with a RoundingMode does that")
              : error;
        });
  }

  private ArrowException refusal(BaseBatch source, int row, @Nullable String reason) {
    return new ConversionException("cannot cast " + shown(source, row) + types() + ": " + reason)
        .at(ErrorPlace.ofColumn(path));
  }

  private String types() {
    return " from " + Fields.typeText(from) + " to " + Fields.typeText(to);
  }

  private static String shown(BaseBatch source, int row) {
    Object value;
    try {
      value = source.get(row);
    } catch (ConversionException e) {
      return "the stored value";
    }
    String text = Values.text(value);
    text = text.length() > MAX_SHOWN_CHARS ? text.substring(0, MAX_SHOWN_CHARS) + "..." : text;
    return value instanceof String ? '"' + text + '"' : text;
  }
}
