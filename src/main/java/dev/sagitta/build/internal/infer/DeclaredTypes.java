package dev.sagitta.build.internal.infer;

import dev.sagitta.build.internal.input.RecordClass;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/**
 * Tells an inference the declared types of a record's components, which hold even with no values.
 */
final class DeclaredTypes {
  private DeclaredTypes() {}

  /** Gives a struct one member for each component. */
  static void declareMembers(RecordClass recordClass, FieldInference struct) {
    for (int i = 0; i < recordClass.size(); i++) {
      declare(struct.member(recordClass.name(i)), recordClass.type(i));
    }
  }

  private static void declare(FieldInference inference, Type declared) {
    Class<?> raw = GenericTypes.erase(declared);
    if (raw == Optional.class) {
      declare(inference, GenericTypes.argument(declared, 0));
    } else if (!Map.class.isAssignableFrom(raw)) {
      inference.expect(raw);
      if (Collection.class.isAssignableFrom(raw) || declared instanceof GenericArrayType) {
        declare(inference.member("item"), GenericTypes.argument(declared, 0));
      }
    } else if (!mayBeStruct(
        GenericTypes.argument(declared, 0), GenericTypes.argument(declared, 1))) {
      inference.expectMaps();
      declare(inference.member("key"), GenericTypes.argument(declared, 0));
      declare(inference.member("value"), GenericTypes.argument(declared, 1));
    }
  }

  /**
   * Tells whether a map is declared like {@code Map<String, Object>}, so that only its values can
   * tell whether it is a struct.
   */
  private static boolean mayBeStruct(Type key, Type value) {
    Type bound = value instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : value;
    return bound == Object.class && GenericTypes.erase(key).isAssignableFrom(String.class);
  }
}
