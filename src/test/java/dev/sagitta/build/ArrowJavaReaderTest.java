package dev.sagitta.build;

import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.RandomData;
import dev.sagitta.testing.RandomData.Sample;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.ListType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.TimeType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.UnionType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DateMilliVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float2Vector;
import org.apache.arrow.vector.IntervalDayVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.IntervalYearVector;
import org.apache.arrow.vector.PeriodDuration;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt1Vector;
import org.apache.arrow.vector.UInt2Vector;
import org.apache.arrow.vector.UInt4Vector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.BaseListVector;
import org.apache.arrow.vector.complex.DenseUnionVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.RunEndEncodedVector;
import org.apache.arrow.vector.complex.UnionVector;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.ipc.ArrowStreamReader;

/** arrow-java reads the same values from what Sagitta builds, slices and writes. */
class ArrowJavaReaderTest {
  private DictionaryProvider dictionaries;

  @Provide
  Arbitrary<Sample> samples() {
    return RandomData.samples()
        .filter(
            sample ->
                sample.schema().fields().stream().allMatch(field -> isKnown(field.type(), false)));
  }

  /** Leaves out what arrow-java cannot read: nested dictionaries and unions, small decimals. */
  private static boolean isKnown(DataType type, boolean inDictionary) {
    if (type instanceof DictionaryType dictionary) {
      return !inDictionary && isKnown(dictionary.valueType(), true);
    }
    return !(type instanceof DecimalType decimal && decimal.bitWidth() < 128)
        && type.children().stream()
            .allMatch(
                child ->
                    !(child.type() instanceof UnionType) && isKnown(child.type(), inDictionary));
  }

  @Property(tries = 500, seed = "6")
  void readsWhatWasBuilt(@ForAll("samples") Sample sample, @ForAll Random random)
      throws IOException {
    int rows = (int) sample.table().numRows();
    int from = random.nextInt(rows / 2 + 1);
    int to = rows - random.nextInt(rows / 2 + 1);
    byte[] bytes = tableToIPC(sample.table().slice(from, to));

    assertThat(read(bytes, sample.schema()))
        .isEqualTo(sample.columns().stream().map(values -> values.subList(from, to)).toList());
  }

  private List<List<Object>> read(byte[] bytes, Schema schema) throws IOException {
    List<List<Object>> columns = new ArrayList<>();
    schema.fields().forEach(field -> columns.add(new ArrayList<>()));
    try (BufferAllocator allocator = new RootAllocator();
        ArrowStreamReader reader =
            new ArrowStreamReader(new ByteArrayInputStream(bytes), allocator)) {
      dictionaries = reader;
      while (reader.loadNextBatch()) {
        VectorSchemaRoot root = reader.getVectorSchemaRoot();
        for (int i = 0; i < schema.size(); i++) {
          columns
              .get(i)
              .addAll(values(root.getVector(i), schema.field(i).type(), 0, root.getRowCount()));
        }
      }
    }
    return columns;
  }

  private List<Object> values(FieldVector vector, DataType type, int from, int to) {
    return IntStream.range(from, to).mapToObj(row -> value(vector, type, row)).toList();
  }

  private Object child(FieldVector vector, DataType type, int child, int row) {
    return value(vector.getChildrenFromFields().get(child), type.children().get(child).type(), row);
  }

  private Object value(FieldVector vector, DataType type, int row) {
    if (vector instanceof DenseUnionVector union) {
      return child(
          vector,
          type,
          ((UnionType) type).typeIds().indexOf((int) union.getTypeId(row)),
          union.getOffset(row));
    } else if (vector instanceof UnionVector union) {
      return child(
          vector, type, ((UnionType) type).typeIds().indexOf(union.getTypeValue(row)), row);
    } else if (vector instanceof RunEndEncodedVector runs) {
      return child(vector, type, 1, runs.getPhysicalIndex(row));
    } else if (vector.isNull(row)) {
      return null;
    } else if (type instanceof DictionaryType dictionary) {
      FieldVector values =
          dictionaries.lookup(vector.getField().getDictionary().getId()).getVector();
      return value(
          values, dictionary.valueType(), (int) ((BaseIntVector) vector).getValueAsLong(row));
    }
    return switch (type.kind()) {
      case LIST, FIXED_SIZE_LIST -> items(vector, type, row);
      case MAP ->
          items(vector, type, row).stream()
              .map(
                  pair ->
                      new SimpleImmutableEntry<>(((List<?>) pair).get(0), ((List<?>) pair).get(1)))
              .toList();
      case STRUCT ->
          IntStream.range(0, type.children().size())
              .mapToObj(i -> child(vector, type, i, row))
              .toList();
      case UTF8 -> vector.getObject(row).toString();
      case BINARY, FIXED_SIZE_BINARY -> ByteBuffer.wrap((byte[]) vector.getObject(row));
      case DATE, TIME, TIMESTAMP, DURATION, INTERVAL -> temporal(vector, type, row);
      default -> number(vector, row);
    };
  }

  private List<Object> items(FieldVector vector, DataType type, int row) {
    int from;
    int to;
    if (vector instanceof LargeListVector list) {
      from = (int) list.getElementStartIndex(row);
      to = (int) list.getElementEndIndex(row);
    } else if (type instanceof ListType list && list.layout().isView()) {
      long at = row * (list.layout().isLarge() ? 8L : 4L);
      from = vector.getFieldBuffers().get(1).getInt(at);
      to = from + vector.getFieldBuffers().get(2).getInt(at);
    } else {
      from = ((BaseListVector) vector).getElementStartIndex(row);
      to = ((BaseListVector) vector).getElementEndIndex(row);
    }
    return values(vector.getChildrenFromFields().get(0), type.children().get(0).type(), from, to);
  }

  private static Object number(FieldVector vector, int row) {
    if (vector instanceof UInt1Vector unsigned) {
      return unsigned.getObjectNoOverflow(row);
    } else if (vector instanceof UInt2Vector unsigned) {
      return (int) unsigned.get(row);
    } else if (vector instanceof UInt4Vector unsigned) {
      return unsigned.getObjectNoOverflow(row);
    } else if (vector instanceof UInt8Vector unsigned) {
      return unsigned.getObjectNoOverflow(row);
    }
    return vector instanceof Float2Vector halves
        ? (Object) halves.getValueAsFloat(row)
        : vector.getObject(row);
  }

  private static Object temporal(FieldVector vector, DataType type, int row) {
    if (vector instanceof DateDayVector days) {
      return LocalDate.ofEpochDay(days.get(row));
    } else if (vector instanceof DateMilliVector millis) {
      return millis.getObject(row).toLocalDate();
    } else if (type instanceof TimeType time) {
      long count =
          time.bitWidth() == 32
              ? vector.getDataBuffer().getInt(4L * row)
              : vector.getDataBuffer().getLong(8L * row);
      return LocalTime.MIDNIGHT.plus(length(count, time.unit()));
    } else if (type instanceof TimestampType timestamp) {
      Instant instant =
          Instant.EPOCH.plus(length(((TimeStampVector) vector).get(row), timestamp.unit()));
      return timestamp.zone() == null ? LocalDateTime.ofInstant(instant, ZoneOffset.UTC) : instant;
    } else if (type instanceof DurationType duration) {
      return length(vector.getDataBuffer().getLong(8L * row), duration.unit());
    } else if (vector instanceof IntervalYearVector months) {
      return new Interval(months.get(row), 0, 0);
    } else if (vector instanceof IntervalDayVector) {
      int millis = IntervalDayVector.getMilliseconds(vector.getDataBuffer(), row);
      return new Interval(
          0, IntervalDayVector.getDays(vector.getDataBuffer(), row), millis * 1_000_000L);
    }
    PeriodDuration parts = ((IntervalMonthDayNanoVector) vector).getObject(row);
    return new Interval(
        parts.getPeriod().getMonths(), parts.getPeriod().getDays(), parts.getDuration().toNanos());
  }

  private static Duration length(long count, TimeUnit unit) {
    return Duration.ofNanos(unit.nanos()).multipliedBy(count);
  }
}
