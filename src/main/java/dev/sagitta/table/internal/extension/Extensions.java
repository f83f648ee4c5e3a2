package dev.sagitta.table.internal.extension;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.internal.Fields;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Finds the mapping for a field's extension type. */
public final class Extensions {
  /** How DuckDB 1.1 named its types, before there was {@code arrow.opaque}. */
  private static final String DUCKDB_PREFIX = "duckdb.";

  private static final String OPAQUE = "arrow.opaque";

  private Extensions() {}

  /**
   * Returns the mapping of the first extension that accepts the field, or null if none does. The
   * user's extensions are tried before the built-in ones.
   */
  public static Extension.@Nullable Mapping bind(Field field, List<Extension> userExtensions) {
    String name = field.extensionName();
    if (name == null) {
      return null;
    }
    for (Extension extension : userExtensions) {
      Extension.Mapping mapping = bind(extension, field);
      if (mapping != null) {
        return mapping;
      }
    }
    DataType storage = field.type().decoded();
    return runValuesHaveExtension(field.type()) ? null : builtIn(name, field, storage);
  }

  /** Returns stored values with the Java values of a field's extension type, if one takes it. */
  public static BaseBatch wrap(BaseBatch storage, Field field, List<Extension> userExtensions) {
    return Batches.mapped(storage, bind(field, userExtensions));
  }

  private static Extension.@Nullable Mapping bind(Extension extension, Field field) {
    try {
      return extension.bind(field);
    } catch (ArrowException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new ConversionException(
          "an extension failed on the field \"" + field.name() + "\": " + e, e);
    }
  }

  /** Returns the class of the Java values of a built-in extension type, or null for any other. */
  public static @Nullable Class<?> valueClass(Field field) {
    Field named = field;
    while (runValuesHaveExtension(named.type())) {
      named = Fields.childrenOfValues(named).get(1);
    }
    Extension.Mapping mapping = bind(named, List.of());
    if (mapping instanceof UuidMapping) {
      return UUID.class;
    } else if (mapping instanceof Bool8Mapping) {
      return Boolean.class;
    } else if (mapping instanceof OffsetTimestampMapping) {
      return OffsetDateTime.class;
    } else if (mapping instanceof TensorMapping) {
      return Tensor.class;
    } else if (mapping instanceof HugeIntMapping || mapping instanceof BignumMapping) {
      return BigInteger.class;
    } else if (mapping instanceof BitStringMapping) {
      return String.class;
    } else if (mapping instanceof OffsetTimeMapping) {
      return OffsetTime.class;
    }
    return mapping == null ? null : Object.class;
  }

  /**
   * Returns the name of a field's extension type. For {@code arrow.opaque}, it returns the vendor's
   * name for the type instead.
   */
  public static @Nullable String shortName(Field field) {
    String name = opaqueParameter(field, "type_name");
    return name == null ? field.extensionName() : name;
  }

  private static @Nullable String opaqueParameter(Field field, String key) {
    return OPAQUE.equals(field.extensionName())
            && JsonParameters.members(field.extensionMetadata()).get(key) instanceof String value
        ? value
        : null;
  }

  /**
   * Tells whether a type is run-end encoded and its values field has an extension type of its own.
   * The values may then already have been mapped to other Java values.
   */
  static boolean runValuesHaveExtension(DataType type) {
    DataType values = type instanceof DictionaryType dictionary ? dictionary.valueType() : type;
    return values instanceof RunEndType runs
        && (runs.values().extensionName() != null || runValuesHaveExtension(runs.values().type()));
  }

  // arrow.json needs no mapping: its Java value is the stored String.
  private static Extension.@Nullable Mapping builtIn(String name, Field field, DataType storage) {
    return switch (name) {
      case "arrow.uuid" -> isFixedSizeBinary(storage, 16) ? new UuidMapping() : null;
      case "arrow.bool8" -> isInt(storage, 8, true) ? new Bool8Mapping() : null;
      case "arrow.timestamp_with_offset" -> OffsetTimestampMapping.of(storage);
      case "arrow.fixed_shape_tensor" ->
          TensorMapping.of(storage, JsonParameters.members(field.extensionMetadata()));
      case OPAQUE ->
          "DuckDB".equals(opaqueParameter(field, "vendor_name"))
              ? duckDb(String.valueOf(shortName(field)), storage)
              : null;
      default ->
          name.startsWith(DUCKDB_PREFIX)
              ? duckDb(name.substring(DUCKDB_PREFIX.length()), storage)
              : null;
    };
  }

  private static Extension.@Nullable Mapping duckDb(String type, DataType storage) {
    boolean binary = storage instanceof BinaryType;
    return switch (type) {
      case "hugeint", "uhugeint" ->
          isFixedSizeBinary(storage, 16) ? new HugeIntMapping(type.equals("hugeint")) : null;
      case "bignum", "varint" -> binary ? new BignumMapping() : null;
      case "bit" -> binary ? new BitStringMapping() : null;
      case "time_tz" ->
          isFixedSizeBinary(storage, 8) || isInt(storage, 64, false)
              ? new OffsetTimeMapping(storage instanceof IntType)
              : null;
      default -> null;
    };
  }

  private static boolean isFixedSizeBinary(DataType storage, int width) {
    return storage instanceof FixedSizeBinaryType type && type.byteWidth() == width;
  }

  static boolean isInt(DataType storage, int bits, boolean signed) {
    return storage instanceof IntType type && type.bitWidth() == bits && type.signed() == signed;
  }
}
