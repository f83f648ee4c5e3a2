package dev.sagitta.build;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What all appenders of one builder share: options, dictionaries and the state of a trial. */
final class BuildContext {
  final BuildOptions options;
  final int maxBufferBytes;

  /** The trial to which a union is putting a child, if any. */
  @Nullable Trial trial;

  /** Whether the last failure is one that a new batch may not meet. */
  boolean batchWasFull;

  private final Map<List<Object>, DictionaryValues> shared = new HashMap<>();

  /** The dictionary of each value that was added since the last batch, oldest first. */
  private final List<DictionaryValues> additions = new ArrayList<>();

  BuildContext(BuildOptions options) {
    this.options = options;
    this.maxBufferBytes = options.maxBufferBytes;
  }

  Appender appender(Field field, String path) {
    return switch (field.type().kind()) {
      case NULL -> new Appender(field, path, this);
      case BOOL -> new BoolAppender(field, path, this);
      case INT, DATE, TIME, TIMESTAMP, DURATION -> new IntegerAppender(field, path, this);
      case FLOAT -> new FloatAppender(field, path, this);
      case DECIMAL, INTERVAL, FIXED_SIZE_BINARY -> new FixedWidthAppender(field, path, this);
      case BINARY, UTF8 -> new BytesAppender(field, path, this);
      case LIST, FIXED_SIZE_LIST, MAP -> new ListAppender(field, path, this);
      case STRUCT -> new StructAppender(field, path, this);
      case UNION -> new UnionAppender(field, path, this);
      case RUN_END -> new RunEndAppender(field, path, this);
      case DICTIONARY -> new DictionaryAppender(field, path, this);
    };
  }

  /** Returns the dictionary of a field: the same one for fields of one id and value type. */
  DictionaryValues dictionary(Field field, String path) {
    DataType type = ((DictionaryType) field.type()).valueType();
    List<Object> key = List.of(field.dictionaryId(), type);
    DictionaryValues values = shared.get(key);
    if (values == null) {
      values = new DictionaryValues(appender(new Field(field.name(), type), path));
      if (field.dictionaryId().isPresent()) {
        shared.put(key, values);
      }
    }
    return values;
  }

  void added(DictionaryValues dictionary) {
    additions.add(dictionary);
  }

  /** Returns the moment that {@link #undo} can go back to, until the next {@link #commit}. */
  int mark() {
    return additions.size();
  }

  /** Takes back the rows of an appender from {@code rows} on, and what they put in dictionaries. */
  void undo(Appender appender, int rows, int mark) {
    appender.truncate(rows);
    while (additions.size() > mark) {
      additions.remove(additions.size() - 1).removeLast();
    }
  }

  void commit() {
    additions.clear();
  }

  LimitExceededException batchIsFull() {
    batchWasFull = true;
    return new LimitExceededException(
        "the row is too large for one batch, whose buffers end at 2 GB and whose offsets and run"
            + " ends must fit their types");
  }
}
