package dev.sagitta.interop;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.binaryView;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.decimal128;
import static dev.sagitta.type.Types.decimal256;
import static dev.sagitta.type.Types.decimal32;
import static dev.sagitta.type.Types.decimal64;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.fixedSizeList;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeList;
import static dev.sagitta.type.Types.largeListView;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.listView;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.uint8;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.build.Buffers;
import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.TableBuilder;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.MapType;
import dev.sagitta.type.TimeUnit;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * A table for each layout, and for each habit that has tripped a reader, by name and from a seed.
 */
final class SampleTables {
  static final int ROWS = 60;

  private static final long RANKED = 5;
  private static final BuildOptions OPTIONS =
      BuildOptions.defaults()
          .withMaxBatchRows(ROWS / 4)
          .withExtension(ValueText.AS_STORED)
          .withDictionary(RANKED, RandomValues.WORDS);

  private final Map<String, LongFunction<Table>> tables = new LinkedHashMap<>();

  static Map<String, LongFunction<Table>> all() {
    SampleTables layouts = new SampleTables();
    layouts.addScalars();
    layouts.addNested();
    layouts.addDictionaries();
    layouts.addExtensions();
    layouts.addHandMade();
    return layouts.tables;
  }

  private void addScalars() {
    add("null", nullType(), int32());
    add("bool", bool());
    add("integers", int8(), int16(), int32(), int64(), uint8(), uint16(), uint32(), uint64());
    add("floats", float32(), float64());
    add("float16", float16());
    add("decimal32", decimal32(9, 2));
    add("decimal64", decimal64(18, 3));
    add("decimal128", decimal128(38, 10), list(decimal128(10, 2)));
    add("decimal256", decimal256(76, 30));
    add("dates", date32(), date64());
    add(
        "times",
        time(TimeUnit.SECOND),
        time(TimeUnit.MILLISECOND),
        time(TimeUnit.MICROSECOND),
        time(TimeUnit.NANOSECOND));
    add(
        "timestamps",
        timestamp(TimeUnit.SECOND, null),
        timestamp(TimeUnit.MILLISECOND, "UTC"),
        timestamp(TimeUnit.MICROSECOND, "Europe/Oslo"),
        timestamp(TimeUnit.NANOSECOND, null));
    add(
        "java-zones",
        zoned("Z"),
        zoned("UT"),
        zoned("GMT+05:00"),
        zoned("UTC+5"),
        zoned("-05"),
        zoned("+05:30:15"),
        zoned("PST"),
        zoned("EST"),
        list(zoned("Z")));
    add("half-hour-zone", zoned("+0530"));
    add(
        "durations",
        duration(TimeUnit.SECOND),
        duration(TimeUnit.MILLISECOND),
        duration(TimeUnit.MICROSECOND),
        duration(TimeUnit.NANOSECOND));
    add("interval-months", interval(IntervalUnit.YEAR_MONTH));
    add("interval-days", interval(IntervalUnit.DAY_TIME));
    add("interval-nanos", interval(IntervalUnit.MONTH_DAY_NANO));
    add("bytes", utf8(), largeUtf8(), binary(), largeBinary(), fixedSizeBinary(5));
    add("views", utf8View(), binaryView());
  }

  private static DataType zoned(String zone) {
    return timestamp(TimeUnit.MICROSECOND, zone);
  }

  private void addNested() {
    Field number = field("i", int32());
    Field text = field("s", utf8());
    add("lists", list(int32()), list(list(utf8())), fixedSizeList(float32(), 3));
    add("large-list", largeList(utf8()));
    add("list-view", listView(int32()));
    add("large-list-view", largeListView(utf8()));
    add("structs", struct(number, text), list(struct(field("inner", struct(text)), number)));
    add("map", map(utf8(), int32()));
    add("sparse-union", sparseUnion(number, text));
    add("dense-union", denseUnion(number, text));
    add("runs", runEndEncoded(utf8(), int16()), runEndEncoded(int64(), int32()));
  }

  private void addDictionaries() {
    DataType words = dictionary(utf8());
    add("dictionary", words, dictionary(utf8(), int8()), dictionary(largeUtf8(), uint16()));
    add("dictionary-int64-keys", dictionary(utf8(), int64()));
    add("dictionary-of-numbers", dictionary(int64()), dictionary(decimal128(20, 2)));
    add("dictionary-of-views", dictionary(utf8View()));
    add("dictionary-of-lists", dictionary(list(int32())));
    add("dictionary-in-parents", list(words), struct(field("w", words)));
    add("dictionary-in-fixed-list", fixedSizeList(words, 2));
    add("dictionary-in-dictionary", dictionary(list(words)));
    add(
        "dictionary-shared",
        field("a", words).withDictionaryId(1),
        field("b", words).withDictionaryId(1));
    add(
        "dictionary-ordered",
        field("a", new DictionaryType(utf8(), int32(), true)).withDictionaryId(RANKED));
  }

  private void addExtensions() {
    DataType square = fixedSizeList(float32(), 4);
    add(
        "extensions",
        uuid("a", fixedSizeBinary(16)),
        field("b", int8()).withExtension("arrow.bool8", ""),
        json("c", utf8()),
        tensor("d", square, ""));
    add(
        "extensions-encoded",
        uuid("a", dictionary(fixedSizeBinary(16))),
        json("b", dictionary(utf8())),
        tensor("c", dictionary(square), ""),
        field("d", struct(uuid("inner", dictionary(fixedSizeBinary(16))))));
    add(
        "extensions-on-runs",
        uuid("a", runEndEncoded(fixedSizeBinary(16), int32())),
        json("b", runEndEncoded(utf8(), int32())));
    add(
        "extensions-odd-parameters",
        field("a", fixedSizeBinary(16)).withExtension("arrow.uuid", "{}"),
        tensor("b", square, ",\"dim_names\":null,\"permutation\":null"));
    // No builder makes these, but a file may hold them.
    tables.put(
        "extensions-unfit",
        seed -> {
          Table plain = build(seed, field("a", fixedSizeList(float32(), 3)), field("b", binary()));
          return Table.of(
              List.of(
                  Column.of(tensor("a", plain.column(0).type(), ""), plain.column(0).batches()),
                  Column.of(uuid("b", binary()), plain.column(1).batches())));
        });
  }

  private static Field uuid(String name, DataType storage) {
    return field(name, storage).withExtension("arrow.uuid", "");
  }

  private static Field json(String name, DataType storage) {
    return field(name, storage).withExtension("arrow.json", "");
  }

  private static Field tensor(String name, DataType storage, String moreParameters) {
    return field(name, storage)
        .withExtension("arrow.fixed_shape_tensor", "{\"shape\":[2,2]" + moreParameters + "}");
  }

  /**
   * Adds batches of three rows that no builder makes. In the hidden ones, the second row of a child
   * is garbage.
   */
  private void addHandMade() {
    ByteBuffer none = ints();
    ByteBuffer secondIsNull = ints(0b101);
    ByteBuffer oneItemEach = ints(0, 1, 2, 3);
    Batch numbers = wrap(int32(), List.of(none, ints(1, 2, 3)));
    Batch words = wrap(utf8(), List.of(none, ints(0, 1, 2), ints('a' | 'b' << 8)));

    repeat(
        "empty-view-buffer",
        wrap(utf8View(), List.of(none, ints(1, 'a', 0, 0, 0, 0, 0, 0, 1, 'c', 0, 0), none)));
    repeat("midnight", wrap(time(TimeUnit.SECOND), List.of(none, ints(0, 86_400, 1))));

    Batch views = wrap(utf8View(), List.of(none, ints(1, 'a', 0, 0, 99, 0, 7, 0, 1, 'c', 0, 0)));
    Batch keys =
        Buffers.wrapDictionary(
            field("", dictionary(utf8())),
            wrap(int32(), List.of(none, ints(0, 99_999_999, 1))),
            words,
            List.of());
    Batch notUtf8 =
        wrap(
            largeUtf8(),
            List.of(none, ints(0, 0, 1, 0, 2, 0, 3, 0), ints('a' | 0xFF << 8 | 'c' << 16)));
    for (Map.Entry<String, Batch> hidden :
        List.of(Map.entry("view", views), Map.entry("key", keys), Map.entry("text", notUtf8))) {
      Batch child = hidden.getValue();
      repeat(
          "hidden-" + hidden.getKey(),
          wrap(struct(field("child", child.type())), List.of(secondIsNull), child),
          wrap(list(child.type()), List.of(secondIsNull, oneItemEach), child));
    }
    repeat(
        "hidden-in-fixed-list", wrap(fixedSizeList(utf8View(), 1), List.of(secondIsNull), views));
    MapType map = map(int32(), int32());
    Batch nullKey = wrap(int32(), List.of(secondIsNull, ints(1, 2, 3)));
    Batch entries = wrap(map.entries().type(), List.of(none), nullKey, numbers);
    repeat("hidden-map-key", wrap(map, List.of(secondIsNull, oneItemEach), entries));
  }

  private static Batch wrap(DataType type, List<ByteBuffer> buffers, Batch... children) {
    int rows = type.equals(utf8()) ? 2 : 3;
    int nulls = buffers.get(0).hasRemaining() ? 1 : 0;
    return Buffers.wrap(field("", type), rows, nulls, buffers, List.of(children), List.of());
  }

  private static ByteBuffer ints(int... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes;
  }

  private void repeat(String name, Batch... batches) {
    Column[] columns = new Column[batches.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          Column.of(field("c" + i, batches[i].type()), Collections.nCopies(ROWS / 3, batches[i]));
    }
    tables.put(name, seed -> Table.of(List.of(columns)));
  }

  private void add(String name, DataType... types) {
    Field[] fields = new Field[types.length];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = field("c" + i, types[i]);
    }
    add(name, fields);
  }

  private void add(String name, Field... fields) {
    tables.put(name, seed -> build(seed, fields));
  }

  private static Table build(long seed, Field... fields) {
    RandomValues values = new RandomValues(seed);
    TableBuilder table = tableBuilder(OPTIONS);
    for (Field field : fields) {
      table.column(field, values.next(field, ROWS));
    }
    return table.build();
  }
}
