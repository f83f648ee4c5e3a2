package dev.sagitta.testing;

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
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int16;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.largeBinary;
import static dev.sagitta.type.Types.largeUtf8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.map;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static dev.sagitta.type.Types.uint16;
import static dev.sagitta.type.Types.uint32;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.build.TableBuilder;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.MapValue;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeBinaryType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Random nested schemas and values of every type, as jqwik arbitraries or straight from a seed.
 *
 * <p>Values are in their plain form, which builders take and {@link #plain} makes of what was read:
 * structs and lists as lists, maps as lists of entries, bytes as a {@code ByteBuffer}, and all else
 * as {@code get} gives it. So {@code plain(column)} equals the values that it was built from. The
 * children of a union differ in their Java class, so that each value tells its child.
 */
public final class RandomData {
  private static final String[] TEXTS = {
    "",
    "a",
    "Oslo",
    "twelve bytes",
    "thirteen byte",
    "naïve café",
    "東京",
    "😀 beyond the first plane",
    "a,\"b\"\n"
  };

  private final Random random;

  public RandomData(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** A schema, the values of each of its columns, and the table that was built from them. */
  public record Sample(Schema schema, List<List<Object>> columns, Table table) {}

  /** Returns schemas of one to four columns, nested up to three levels. */
  public static Arbitrary<Schema> schemas() {
    return seeds().map(RandomData::nextSchema);
  }

  /** Returns tables of such schemas, with up to 80 rows in any number of batches. */
  public static Arbitrary<Sample> samples() {
    return seeds().map(data -> data.nextSample(data.nextSchema()));
  }

  private static Arbitrary<RandomData> seeds() {
    return Arbitraries.randomValue(Random::nextLong).map(RandomData::new);
  }

  public Schema nextSchema() {
    return new Schema(nextFields("c", 1 + random.nextInt(4), 3));
  }

  public Sample nextSample(Schema schema) {
    int rows = random.nextInt(8) == 0 ? random.nextInt(2) : random.nextInt(81);
    TableBuilder builder =
        tableBuilder(BuildOptions.defaults().withMaxBatchRows(pick(3, 17, 1000, 1000)));
    List<List<Object>> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      List<Object> values = nextValues(field, rows);
      columns.add(values);
      builder.column(field, values);
    }
    return new Sample(schema, columns, builder.build());
  }

  private List<Field> nextFields(String prefix, int count, int depth) {
    return IntStream.range(0, count).mapToObj(i -> nextField(prefix + i, depth)).toList();
  }

  public Field nextField(String name, int depth) {
    DataType type = nextType(depth);
    return field(name, type).withNullable(needsNulls(type) || random.nextInt(4) > 0);
  }

  private static boolean needsNulls(DataType type) {
    return type.decoded() instanceof NullType;
  }

  /** Returns a type with up to {@code depth} levels below it. */
  public DataType nextType(int depth) {
    if (depth == 0 || random.nextInt(5) < 2) {
      return nextLeaf();
    }
    return switch (random.nextInt(8)) {
      case 0, 1 -> new ListType(nextField("item", depth - 1), pick(Layout.values()));
      case 2 -> new FixedSizeListType(nextField("item", depth - 1), 1 + random.nextInt(3));
      case 3 -> new StructType(nextFields("m", random.nextInt(4), depth - 1));
      case 4 -> map(nextEncodable(0), nextType(depth - 1));
      case 5 -> nextUnion(depth);
      case 6 -> runEndEncoded(nextEncodable(depth - 1), pick(int16(), int32(), int64()));
      default ->
          dictionary(nextEncodable(depth - 1), pick(int16(), uint16(), int32(), uint32(), int64()));
    };
  }

  private DataType nextEncodable(int depth) {
    DataType type = nextType(depth).decoded();
    return type instanceof NullType ? utf8() : type;
  }

  private DataType nextLeaf() {
    TimeUnit unit = pick(TimeUnit.values());
    return switch (random.nextInt(16)) {
      case 0 -> nullType();
      case 1 -> bool();
      case 2, 3, 4 -> new IntType(pick(8, 16, 32, 64), random.nextBoolean());
      case 5 -> new FloatType(pick(16, 32, 64));
      case 6 -> pick(decimal32(9, 2), decimal64(18, 0), decimal128(38, 10), decimal256(76, 30));
      case 7 -> pick(date32(), date64());
      case 8 -> time(unit);
      case 9 -> timestamp(unit, pick(null, "UTC", "Europe/Oslo", "+05:30"));
      case 10 -> duration(unit);
      case 11 -> interval(pick(IntervalUnit.values()));
      case 12 ->
          pick(binary(), largeBinary(), binaryView(), fixedSizeBinary(1 + random.nextInt(20)));
      default -> pick(utf8(), largeUtf8(), utf8View());
    };
  }

  private DataType nextUnion(int depth) {
    List<DataType> kinds =
        new ArrayList<>(
            List.of(
                bool(),
                int32(),
                float64(),
                pick(utf8(), utf8View()),
                date32(),
                list(nextType(depth - 1))));
    Collections.shuffle(kinds, random);
    List<Field> fields = new ArrayList<>();
    List<Integer> ids = new ArrayList<>();
    for (DataType kind : kinds.subList(0, 1 + random.nextInt(3))) {
      ids.add(40 * ids.size() + random.nextInt(40));
      fields.add(field("u" + fields.size(), kind));
    }
    return new UnionType(fields, ids, random.nextBoolean());
  }

  /** Returns values with nulls where the field allows them, and with some runs and repeats. */
  public List<Object> nextValues(Field field, int count) {
    List<Object> values = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      values.add(i > 0 && random.nextInt(4) == 0 ? values.get(i - 1) : nextValue(field));
    }
    return values;
  }

  public Object nextValue(Field field) {
    return field.nullable() && random.nextInt(6) == 0 ? null : nextValue(field.type().decoded());
  }

  private Object nextValue(DataType type) {
    return switch (type.kind()) {
      case BOOL -> random.nextBoolean();
      case INT -> nextInteger((IntType) type);
      case FLOAT -> nextFloat(((FloatType) type).bitWidth());
      case DECIMAL -> nextDecimal((DecimalType) type);
      case DATE -> LocalDate.ofEpochDay(nextSigned(21));
      case TIME -> {
        TimeUnit unit = ((TimeType) type).unit();
        yield LocalTime.ofNanoOfDay(random.nextLong(86_400 * unit.perSecond()) * unit.nanos());
      }
      case TIMESTAMP -> {
        TimestampType timestamps = (TimestampType) type;
        Instant instant = Instant.EPOCH.plus(nextDuration(timestamps.unit()));
        yield timestamps.zone() == null
            ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC)
            : instant;
      }
      case DURATION -> nextDuration(((DurationType) type).unit());
      case INTERVAL -> nextInterval(((IntervalType) type).unit());
      case BINARY -> nextBytes(random.nextInt(30));
      case FIXED_SIZE_BINARY -> nextBytes(((FixedSizeBinaryType) type).byteWidth());
      case UTF8 -> pick(TEXTS) + (random.nextBoolean() ? "" : random.nextInt(100));
      case LIST -> nextValues(((ListType) type).item(), random.nextInt(4));
      case FIXED_SIZE_LIST -> nextValues(type.children().get(0), ((FixedSizeListType) type).size());
      case STRUCT -> type.children().stream().map(this::nextValue).toList();
      case MAP -> {
        MapType map = (MapType) type;
        yield nextValues(map.key(), random.nextInt(4)).stream()
            .map(key -> new SimpleImmutableEntry<>(key, nextValue(map.value())))
            .toList();
      }
      case UNION -> nextValue(type.children().get(random.nextInt(type.children().size())).type());
      default -> null;
    };
  }

  /** Returns a number of so many bits, often a small one or one at either end. */
  private long nextSigned(int bits) {
    long any = pick(Long.MIN_VALUE, Long.MAX_VALUE, 0L, -1L, random.nextLong(), random.nextLong());
    return random.nextInt(4) == 0 ? random.nextInt(10) : any >> (Long.SIZE - bits);
  }

  private Object nextInteger(IntType type) {
    long bits = nextSigned(type.bitWidth());
    return switch (type.signed() ? type.bitWidth() : -type.bitWidth()) {
      case 8 -> (Object) (byte) bits;
      case 16 -> (Object) (short) bits;
      case 32 -> (Object) (int) bits;
      case 64 -> (Object) bits;
      case -8 -> (Object) (short) (bits & 0xFF);
      case -16 -> (Object) (int) (bits & 0xFFFF);
      case -32 -> (Object) (bits & 0xFFFF_FFFFL);
      default -> new BigInteger(Long.toUnsignedString(bits));
    };
  }

  private Object nextFloat(int bits) {
    double special = pick(Double.NaN, Double.NEGATIVE_INFINITY, -0.0, 1.0);
    double value =
        random.nextInt(5) == 0
            ? special
            : bits == 16 ? nextSigned(11) / 64.0 : random.nextGaussian() * 1e6;
    return bits == 64 ? (Object) value : (Object) (float) value;
  }

  private BigDecimal nextDecimal(DecimalType type) {
    BigInteger limit = BigInteger.TEN.pow(1 + random.nextInt(type.precision()));
    BigInteger digits =
        random.nextInt(8) == 0
            ? limit.subtract(BigInteger.ONE)
            : new BigInteger(256, random).mod(limit);
    return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), type.scale());
  }

  private Duration nextDuration(TimeUnit unit) {
    long count = nextSigned(unit.perSecond() > 1000 ? 64 : 45);
    return Duration.ofSeconds(count / unit.perSecond(), count % unit.perSecond() * unit.nanos());
  }

  private Interval nextInterval(IntervalUnit unit) {
    return switch (unit) {
      case YEAR_MONTH -> new Interval((int) nextSigned(32), 0, 0);
      case DAY_TIME -> new Interval(0, (int) nextSigned(32), nextSigned(32) * 1_000_000);
      case MONTH_DAY_NANO ->
          new Interval((int) nextSigned(32), (int) nextSigned(32), nextSigned(64));
    };
  }

  private ByteBuffer nextBytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return ByteBuffer.wrap(bytes);
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns the plain values of each column. */
  public static List<List<Object>> plain(Table table) {
    return IntStream.range(0, table.numCols()).mapToObj(i -> plain(table.column(i))).toList();
  }

  /** Returns the plain form of each value of a column or a list. */
  public static List<Object> plain(Iterable<?> values) {
    return StreamSupport.stream(values.spliterator(), false).map(RandomData::plainValue).toList();
  }

  private static Object plainValue(Object value) {
    if (value instanceof byte[] bytes) {
      return ByteBuffer.wrap(bytes);
    } else if (value instanceof Row row) {
      return plain(row.toMap().values());
    } else if (value instanceof MapValue map) {
      return plain(map.storedEntries());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return new SimpleImmutableEntry<>(plainValue(entry.getKey()), plainValue(entry.getValue()));
    }
    return value instanceof List<?> list ? plain(list) : value;
  }
}
