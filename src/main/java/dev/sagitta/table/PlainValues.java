package dev.sagitta.table;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.text.TextBuffer;
import dev.sagitta.internal.value.Numbers;
import dev.sagitta.internal.value.Values;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Cell;
import dev.sagitta.table.internal.batch.Expansion;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.table.internal.geo.Shape;
import dev.sagitta.table.internal.geo.WktWriter;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.table.internal.variant.VariantJson;
import dev.sagitta.table.internal.variant.VariantNode;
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
  private final List<String> names;
  private final Notation[] notations;

  PlainValues(Schema schema) {
    names = schema.uniqueNames();
    notations = Notation.of(schema);
  }

  static List<Map<String, @Nullable Object>> of(Table table) {
    PlainValues values = new PlainValues(table.schema());
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    try {
      for (RecordBatch batch : table.batches()) {
        for (int row = 0; row < batch.numRows(); row++) {
          rows.add(values.row(batch.columns, row, rows.size()));
        }
      }
      return rows;
    } catch (OutOfMemoryError e) {
      rows.clear();
      throw Heap.exhausted("the maps of " + table.numRows() + " rows", e);
    }
  }

  /**
   * Returns the row at an index of the columns. Errors give its {@code number}, unless that is -1.
   */
  Map<String, @Nullable Object> row(Batch[] columns, int index, long number) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (int i = 0; i < columns.length; i++) {
      BaseBatch column = BaseBatch.of(columns[i]);
      try {
        Expansion.requireBounded(column);
        row.put(names.get(i), value(column, index, notations[i]));
      } catch (ArrowException e) {
        ErrorPlace place = ErrorPlace.ofColumn(names.get(i));
        place = number < 0 ? place : place.withRow(number);
        throw e instanceof ConversionException ? e.at(place) : e.orAt(place);
      } catch (IOException e) {
        throw new AssertionError(e); // The text goes to no stream.
      }
    }
    return row;
  }

  private @Nullable Object value(BaseBatch batch, int index, Notation notation) throws IOException {
    if (batch.isNull(index)) {
      return null;
    }
    Object value = notation.valueOf(batch, index);
    if (value instanceof Shape shape) {
      return TextBuffer.render(out -> WktWriter.writeExtended(out, shape));
    } else if (value instanceof VariantNode variant) {
      return VariantJson.toPlain(variant);
    } else if (value instanceof Tensor tensor) {
      return tensor(tensor.shape(), requireNonNull(Cell.of(batch, index)), notation);
    }
    return value == null ? stored(batch.storage(), index, notation) : object(value);
  }

  private @Nullable Object stored(BaseBatch batch, int index, Notation notation)
      throws IOException {
    return switch (batch.kind()) {
      case DICTIONARY, RUN_END, UNION ->
          value(
              ((IndirectBatch) batch).holder(index),
              ((IndirectBatch) batch).position(index),
              notation.ofHolder(batch, index));
      case STRUCT -> members(batch, index, notation);
      case LIST, FIXED_SIZE_LIST, MAP -> items((SequenceBatch) batch, index, notation);
      case DATE, TIME, TIMESTAMP -> time(batch.type(), batch.getLong(index), notation);
      default -> object(requireNonNull(batch.get(index)));
    };
  }

  private Object time(DataType type, long count, Notation notation) throws IOException {
    if (!TimeText.isWritable(type, count)) {
      return count;
    } else if (notation.isInfinite(type, count)) {
      times.write(type, count);
    } else {
      times.writeFinite(type, count, false);
    }
    return text.take();
  }

  private Object tensor(List<Integer> shape, Cell cell, Notation notation) throws IOException {
    // A tensor of variable shape is a struct, whose first member is the list of elements.
    Object values =
        cell.batch.kind() == DataType.Kind.STRUCT
            ? stored(cell.batch.child(0), cell.index, notation.child(0))
            : stored(cell.batch, cell.index, notation);
    return pair("shape", new ArrayList<>(shape), "values", values);
  }

  private Object object(Object value) throws IOException {
    if (value instanceof Number number) {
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

  private Object members(BaseBatch struct, int index, Notation notation) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name :
        memberNames.computeIfAbsent(
            struct.type(), type -> new Schema(type.children()).uniqueNames())) {
      int position = members.size();
      members.put(name, value(struct.child(position), index, notation.child(position)));
    }
    return members;
  }

  private Object items(SequenceBatch lists, int index, Notation notation) throws IOException {
    BaseBatch items = lists.child(0);
    Notation item = notation.child(0);
    int start = lists.start(index);
    int end = lists.end(index, start);
    if (lists.type() instanceof MapType map && Fields.hasTextKeys(map)) {
      return withTextKeys(items, start, end, item.child(1));
    }
    List<@Nullable Object> list = new ArrayList<>();
    for (int i = start; i < end; i++) {
      list.add(
          lists.kind() == DataType.Kind.MAP
              ? pair(
                  "key",
                  value(items.child(0), i, item.child(0)),
                  "value",
                  value(items.child(1), i, item.child(1)))
              : value(items, i, item));
    }
    return list;
  }

  private Object withTextKeys(BaseBatch entries, int start, int end, Notation values)
      throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = start; i < end; i++) {
      String key = String.valueOf(entries.child(0).storage().get(i));
      if (map.containsKey(key)) {
        throw new ConversionException(
            "the map has the key \"" + key + "\" twice; cast it to a list of its entries");
      }
      map.put(key, value(entries.child(1), i, values));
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
