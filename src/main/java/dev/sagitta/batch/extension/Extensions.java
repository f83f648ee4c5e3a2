package dev.sagitta.batch.extension;

import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.IntType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the mapping for a field's extension type. */
public final class Extensions {
  private Extensions() {}

  /** Returns the first mapping that takes the field, the caller's before the built-in, or null. */
  public static Extension.@Nullable Mapping bind(Field field, List<Extension> callers) {
    String name = field.extensionName();
    if (name == null) {
      return null;
    }
    for (Extension extension : callers) {
      Extension.Mapping mapping = extension.bind(field);
      if (mapping != null) {
        return mapping;
      }
    }
    DataType storage = field.type().decoded();
    return switch (name) {
      case "arrow.uuid" ->
          storage instanceof FixedSizeBinaryType type && type.byteWidth() == 16
              ? new UuidMapping()
              : null;
      case "arrow.bool8" ->
          storage instanceof IntType type && type.bitWidth() == 8 && type.signed()
              ? new Bool8Mapping()
              : null;
      default -> null;
    };
  }
}
