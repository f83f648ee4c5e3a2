package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.TimeText;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns values into the maps, lists, strings and numbers that every JSON library can write. */
final class PlainValues {
  private static final int LONGEST_TIME_TEXT = 100;

  private final TextBuffer text = TextBuffer.truncatingAt(LONGEST_TIME_TEXT);
  private final TimeText times = new TimeText(text);
  private final IdentityHashMap<DataType, List<String>> memberNames = new IdentityHashMap<>();

  static List<Map<String, @Nullable Object>> of(Table table) {
    PlainValues values = new PlainValues();
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    List<String> names = table.schema().uniqueNames();
    try {
      for (RecordBatch batch : table.batches()) {
        for (int row = 0; row < batch.numRows(); row++) {
          rows.add(values.row(names, batch.columns, row));
        }
      }
      return rows;
    } catch (ConversionException e) {
      throw e.at(e.place().withRow(rows.size()));
    } catch (OutOfMemoryError e) {
      rows.clear();
      throw Heap.exhausted("the maps of " + table.numRows() + " rows", e);
    }
  }

  Map<String, @Nullable Object> row(List<String> names, Batch[] columns, int index) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (String name : names) {
      try {
        row.put(name, value(BaseBatch.of(columns[row.size()]), index));
      } catch (ConversionException e) {
        throw e.at(ErrorPlace.ofColumn(name));
      } catch (IOException e) {
        throw new AssertionError(e); // The text goes to no stream.
      }
    }
    return row;
  }

  private @Nullable Object value(BaseBatch array, int index) throws IOException {
    if (array.isNull(index)) {
      return null;
    } else if (array.storage() != array) {
      return object(requireNonNull(array.get(index)), array, index);
    }
    return switch (array.kind()) {
      case DICTIONARY, RUN_END, UNION -> {
        IndirectBatch indirect = (IndirectBatch) array;
        yield value(indirect.holder(index), indirect.position(index));
      }
      case STRUCT -> members(array, index);
      case LIST, FIXED_SIZE_LIST, MAP -> items((SequenceBatch) array, index);
      case DATE, TIME, TIMESTAMP -> time(array.type(), array.getLong(index));
      default -> object(requireNonNull(array.get(index)), array, index);
    };
  }

  private Object time(DataType type, long count) throws IOException {
    if (!TimeText.isWritable(type, count)) {
      return count;
    }
    times.write(type, count);
    return text.take();
  }

  private Object object(Object value, BaseBatch array, int index) throws IOException {
    if (value instanceof Tensor tensor) {
      // A tensor of variable shape is a struct, whose first member is the list of elements.
      Object stored = value(array.storage(), index);
      return pair(
          "shape",
          new ArrayList<>(tensor.shape()),
          "values",
          stored instanceof Map<?, ?> members ? members.values().iterator().next() : stored);
    } else if (value instanceof Number number) {
      return Numbers.isFloat(number) && !Double.isFinite(number.doubleValue())
          ? value.toString()
          : value;
    } else if (value instanceof OffsetTime time) {
      times.write(time);
      return text.take();
    } else if (value instanceof OffsetDateTime time) {
      times.write(time);
      return text.take();
    }
    return value instanceof Boolean || value instanceof byte[] ? value : Values.text(value);
  }

  private Object members(BaseBatch struct, int index) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name :
        memberNames.computeIfAbsent(
            struct.type(), type -> new Schema(type.children()).uniqueNames())) {
      members.put(name, value(struct.child(members.size()), index));
    }
    return members;
  }

  private Object items(SequenceBatch lists, int index) throws IOException {
    BaseBatch items = lists.child(0);
    int start = lists.start(index);
    int end = lists.end(index, start);
    if (lists.type() instanceof MapType map && Fields.hasTextKeys(map)) {
      return withTextKeys(items, start, end);
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = start; i < end; i++) {
      list.add(
          lists.kind() == DataType.Kind.MAP
              ? pair("key", value(items.child(0), i), "value", value(items.child(1), i))
              : value(items, i));
    }
    return list;
  }

  private Object withTextKeys(BaseBatch entries, int start, int end) throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = start; i < end; i++) {
      String key = String.valueOf(entries.child(0).storage().get(i));
      if (map.containsKey(key)) {
        throw new ConversionException(
            "the map has the key \"" + key + "\" twice; cast it to a list of its entries");
      }
      map.put(key, value(entries.child(1), i));
    }
    return map;
  }

  private static Object pair(
      String firstName, @Nullable Object first, String secondName, @Nullable Object second) {
    Map<String, @Nullable Object> pair = new LinkedHashMap<>();
    pair.put(firstName, first);
    pair.put(secondName, second);
    return pair;
  }
}
