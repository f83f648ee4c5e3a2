package dev.sagitta.ipc.internal.read;

import dev.sagitta.table.Extension;
import dev.sagitta.type.DataType;
import dev.sagitta.type.internal.FieldPath;
import dev.sagitta.type.internal.Layouts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What decoding needs to know of one field, worked out once for all batches of a schema. */
final class FieldPlan {
  final DataType type;
  final DataType.Kind kind;
  final FieldPath path;
  final FieldPlan[] children;
  final @Nullable IncomingDictionary dictionary;
  final Extension.@Nullable Mapping mapping;
  final boolean hasValidity;
  final boolean isVariadic;
  final int dataBuffers;

  FieldPlan(
      DataType type,
      FieldPath path,
      FieldPlan[] children,
      @Nullable IncomingDictionary dictionary,
      Extension.@Nullable Mapping mapping) {
    this.type = type;
    this.kind = type.kind();
    this.path = path;
    this.children = children;
    this.dictionary = dictionary;
    this.mapping = mapping;
    this.hasValidity = Layouts.hasValidity(type);
    this.isVariadic = Layouts.isVariadic(type);
    this.dataBuffers = Layouts.dataBufferCount(type);
  }

  /** Adds the dictionaries that this field and its children refer to directly. */
  void addDictionaries(List<IncomingDictionary> found) {
    if (dictionary != null) {
      found.add(dictionary);
    }
    for (FieldPlan child : children) {
      child.addDictionaries(found);
    }
  }
}
