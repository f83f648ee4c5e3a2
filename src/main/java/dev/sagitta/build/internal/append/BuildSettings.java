package dev.sagitta.build.internal.append;

import dev.sagitta.table.Extension;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * The values of a builder's options.
 *
 * @param fields the fields that the caller gave for a table's columns, by name
 * @param extensions the caller's extension types, in the order in which they are asked
 * @param unionPickers the functions that choose the child for a value of a union type
 * @param dictionaries the first values of dictionaries, by dictionary id
 * @param maxBatchRows the most rows in one batch
 * @param maxBufferBytes the most bytes in one buffer
 * @param compact whether to infer the smallest types that hold the values
 * @param jsonValues whether to parse text and round numbers, as values from JSON need
 */
public record BuildSettings(
    Map<String, Field> fields,
    List<Extension> extensions,
    Map<UnionType, ToIntFunction<Object>> unionPickers,
    Map<Long, List<Object>> dictionaries,
    int maxBatchRows,
    int maxBufferBytes,
    boolean compact,
    boolean jsonValues) {}
