package dev.sagitta.table.internal.mapping;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;

/** Takes apart the generic types that reflection gives. */
final class GenericTypes {
  private GenericTypes() {}

  /** Returns the class of a type. A wildcard or a type variable gives that of its bound. */
  static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    } else if (type instanceof WildcardType wildcard) {
      return erase(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return erase(variable.getBounds()[0]);
    } else if (type instanceof GenericArrayType array) {
      return Array.newInstance(erase(array.getGenericComponentType()), 0).getClass();
    }
    return (Class<?>) type;
  }

  /** Returns a type argument or an array's element type, or Object if none is declared. */
  static Type argument(Type type, int position) {
    if (type instanceof ParameterizedType generic
        && position < generic.getActualTypeArguments().length) {
      return generic.getActualTypeArguments()[position];
    } else if (type instanceof WildcardType wildcard) {
      return argument(wildcard.getUpperBounds()[0], position);
    } else if (type instanceof GenericArrayType array) {
      return array.getGenericComponentType();
    }
    return erase(type).isArray() ? erase(type).getComponentType() : Object.class;
  }
}
