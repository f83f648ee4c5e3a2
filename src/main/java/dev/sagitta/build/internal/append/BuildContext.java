package dev.sagitta.build.internal.append;

import dev.sagitta.error.LimitExceededException;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.table.internal.mapping.ValueShapes;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What all appenders of one builder share: the settings, the dictionaries, and the state of the
 * current row.
 */
public final class BuildContext implements ByteSink.Limit {
  /** The values of the builder's options. */
  public final BuildSettings settings;

  final ValueShapes shapes;

  /** How closely a value must suit a field while a union tries its children, and otherwise null. */
  @Nullable UnionMatch unionMatch;

  /** Whether the last append failed for lack of room, so that it may succeed in a new batch. */
  boolean batchWasFull;

  private final Map<List<Object>, DictionaryValues> sharedDictionaries = new HashMap<>();

  /** The dictionary of each value that was added since the last batch, oldest first. */
  private final List<DictionaryValues> additions = new ArrayList<>();

  /** Creates a context with no dictionaries yet. */
  public BuildContext(BuildSettings settings) {
    this.settings = settings;
    this.shapes = new ValueShapes(settings.shapes);
  }

  /** Returns an appender for a field, whose path is what errors call it. */
  Appender newAppender(Field field, String path) {
    return switch (field.type().kind()) {
      case NULL -> new Appender(field, path, this);
      case BOOL -> new BoolAppender(field, path, this);
      case INT, DATE, TIME, TIMESTAMP, DURATION -> new IntegerAppender(field, path, this);
      case FLOAT -> new FloatAppender(field, path, this);
      case DECIMAL -> new DecimalAppender(field, path, this);
      case INTERVAL -> new IntervalAppender(field, path, this);
      case FIXED_SIZE_BINARY -> new FixedSizeBinaryAppender(field, path, this);
      case BINARY, UTF8 -> new BytesAppender(field, path, this);
      case LIST, FIXED_SIZE_LIST, MAP -> new ListAppender(field, path, this);
      case STRUCT -> new StructAppender(field, path, this);
      case UNION -> new UnionAppender(field, path, this);
      case RUN_END -> new RunEndAppender(field, path, this);
      case DICTIONARY -> new DictionaryAppender(field, path, this);
    };
  }

  /** Returns the dictionary of a field. Fields with the same id and value type share one. */
  DictionaryValues dictionary(Field field, String path) {
    DataType type = ((DictionaryType) field.type()).valueType();
    List<Object> key = List.of(field.dictionaryId(), type);
    DictionaryValues values = sharedDictionaries.get(key);
    if (values == null) {
      values = new DictionaryValues(newAppender(new Field(field.name(), type), path));
      if (field.dictionaryId().isPresent()) {
        sharedDictionaries.put(key, values);
      }
    }
    return values;
  }

  /** Notes that a dictionary has got a new value, which {@link #rollBack} may have to remove. */
  void recordAddition(DictionaryValues dictionary) {
    additions.add(dictionary);
  }

  /**
   * Returns a state of the dictionaries that {@link #rollBack} can restore until the next {@link
   * #commit}.
   */
  int checkpoint() {
    return additions.size();
  }

  /** Truncates an appender to {@code rows} rows, and the dictionaries to a checkpoint. */
  void rollBack(Appender appender, int rows, int checkpoint) {
    appender.truncate(rows);
    while (additions.size() > checkpoint) {
      additions.remove(additions.size() - 1).removeLast();
    }
  }

  /** Makes all dictionary values permanent, because a finished batch refers to them. */
  void commit() {
    additions.clear();
  }

  @Override
  public int maxBytes() {
    return settings.maxBufferBytes;
  }

  @Override
  public LimitExceededException overflow() {
    batchWasFull = true;
    return new LimitExceededException(
        "the row is too large for one batch, whose buffers end at 2 GB and whose offsets and run"
            + " ends must fit their types");
  }
}
