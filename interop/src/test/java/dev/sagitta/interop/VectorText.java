package dev.sagitta.interop;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.ExtensionTypeVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.BaseListVector;
import org.apache.arrow.vector.complex.LargeListVector;
import org.apache.arrow.vector.complex.LargeListViewVector;
import org.apache.arrow.vector.complex.ListViewVector;
import org.apache.arrow.vector.complex.RunEndEncodedVector;
import org.apache.arrow.vector.complex.StructVector;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.util.Text;

/** Collects arrow-java's values as {@link ValueText} spells them. It does not use Sagitta. */
final class VectorText {
  private final List<StringBuilder> columns;
  private final DictionaryProvider dictionaries;

  VectorText(int columnCount, DictionaryProvider dictionaries) {
    this.columns = Stream.generate(StringBuilder::new).limit(columnCount).toList();
    this.dictionaries = dictionaries;
  }

  interface Reader {
    VectorText read(Path path) throws Exception;
  }

  /** Answers each path on the standard input, as {@link ReaderProcess} expects. */
  static void serve(Reader reader) throws IOException {
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    BufferedReader paths =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String path = paths.readLine(); path != null; path = paths.readLine()) {
      try {
        out.println("@values " + reader.read(Path.of(path)));
      } catch (Exception e) {
        out.println("@refused " + e.toString().replaceAll("\\s+", " "));
      }
    }
  }

  void add(VectorSchemaRoot batch) {
    for (int i = 0; i < columns.size(); i++) {
      StringBuilder column = columns.get(i);
      for (int row = 0; row < batch.getRowCount(); row++) {
        column.append(column.isEmpty() ? "" : ",").append(text(batch.getVector(i), row));
      }
    }
  }

  @Override
  public String toString() {
    return list(0, columns.size(), i -> "[" + columns.get(i) + "]");
  }

  private static String list(long from, long to, IntFunction<Object> item) {
    return IntStream.range((int) from, (int) to)
        .mapToObj(item)
        .map(String::valueOf)
        .collect(Collectors.joining(",", "[", "]"));
  }

  private Object text(ValueVector vector, int row) {
    DictionaryEncoding encoding = vector.getField().getDictionary();
    if (vector instanceof ExtensionTypeVector<?> extension) {
      return text(extension.getUnderlyingVector(), row);
    } else if (vector instanceof RunEndEncodedVector runs) {
      return text(runs.getValuesVector(), runs.getPhysicalIndex(row));
    } else if (vector.isNull(row)) {
      return null;
    } else if (encoding != null) {
      int key = (int) ((BaseIntVector) vector).getValueAsLong(row);
      return text(dictionaries.lookup(encoding.getId()).getVector(), key);
    } else if (vector instanceof StructVector struct) {
      List<FieldVector> members = struct.getChildrenFromFields();
      return list(0, members.size(), i -> text(members.get(i), row));
    } else if (vector instanceof ListViewVector views) {
      int start = views.getOffsetBuffer().getInt(4L * row);
      return items(views, start, start + views.getSizeBuffer().getInt(4L * row));
    } else if (vector instanceof LargeListViewVector views) {
      long start = views.getOffsetBuffer().getLong(8L * row);
      return items(views, start, start + views.getSizeBuffer().getLong(8L * row));
    } else if (vector instanceof LargeListVector lists) {
      return items(lists, lists.getElementStartIndex(row), lists.getElementEndIndex(row));
    } else if (vector instanceof BaseListVector lists) {
      return items(lists, lists.getElementStartIndex(row), lists.getElementEndIndex(row));
    }
    return scalar(vector, row);
  }

  private String items(FieldVector lists, long from, long to) {
    return list(from, to, i -> text(lists.getChildrenFromFields().get(0), i));
  }

  private static Object scalar(ValueVector vector, int row) {
    ArrowType type = vector.getField().getType();
    if (type instanceof ArrowType.Date) {
      return count(vector, row)
          * (((BaseFixedWidthVector) vector).getTypeWidth() == 4 ? 86_400_000 : 1);
    } else if (type instanceof ArrowType.Time time) {
      return millis(count(vector, row), time.getUnit());
    } else if (type instanceof ArrowType.Timestamp timestamp) {
      return millis(count(vector, row), timestamp.getUnit());
    } else if (vector instanceof UInt8Vector unsigned) {
      return unsigned.getObjectNoOverflow(row);
    } else if (vector instanceof BaseIntVector integers) {
      return integers.getValueAsLong(row);
    } else if (vector instanceof FloatingPointVector floats) {
      return new BigDecimal(floats.getValueAsDouble(row)).toPlainString();
    } else if (type instanceof ArrowType.Interval interval) {
      var data = vector.getDataBuffer();
      long[] parts =
          switch (interval.getUnit()) {
            case YEAR_MONTH -> new long[] {data.getInt(4L * row), 0, 0};
            case DAY_TIME -> new long[] {0, data.getInt(8L * row), data.getInt(8L * row + 4)};
            case MONTH_DAY_NANO ->
                new long[] {
                  data.getInt(16L * row),
                  data.getInt(16L * row + 4),
                  data.getLong(16L * row + 8) / 1_000_000
                };
          };
      return list(0, parts.length, i -> parts[i]);
    }
    Object value = vector.getObject(row);
    if (value instanceof Text) {
      return "\"" + value + "\"";
    } else if (value instanceof byte[] bytes) {
      return "x" + HexFormat.of().formatHex(bytes);
    } else if (value instanceof BigDecimal decimal) {
      return decimal.unscaledValue();
    } else if (value instanceof Duration duration) {
      return "[0,0," + duration.toMillis() + "]";
    }
    return value instanceof Boolean bool ? (Object) (bool ? 1 : 0) : value;
  }

  private static long count(ValueVector vector, int row) {
    return ((BaseFixedWidthVector) vector).getTypeWidth() == 4
        ? vector.getDataBuffer().getInt(4L * row)
        : vector.getDataBuffer().getLong(8L * row);
  }

  private static long millis(long count, TimeUnit unit) {
    return switch (unit) {
      case SECOND -> count * 1000;
      case MILLISECOND -> count;
      case MICROSECOND -> count / 1000;
      case NANOSECOND -> count / 1_000_000;
    };
  }
}
