package dev.sagitta.jmh;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Types;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The seeded tables that the benchmarks read and write. */
final class Tables {
  static final int ROWS = 1_000_000;

  private Tables() {}

  static long[] longs(int rows) {
    return new Random(1).longs(rows, 0, 1L << 40).toArray();
  }

  /** Returns int64 columns, of which about one value in twenty is null if so wished. */
  static Table int64(int columns, int rows, boolean nulls) {
    Random random = new Random(2);
    long[] values = longs(rows);
    Column column =
        nulls
            ? columnFromValues(
                Arrays.stream(values).mapToObj(v -> random.nextInt(20) == 0 ? null : v).toList(),
                Types.int64())
            : columnFromArray(values);
    return Table.of(IntStream.range(0, columns).mapToObj(i -> column.withName("c" + i)).toList());
  }

  /** Returns 200,000 rows of int16 delay, int16 distance and float32 time. */
  static Table flights() {
    short[] delay = new short[200_000];
    short[] distance = new short[delay.length];
    float[] time = new float[delay.length];
    buffer(CodecSamples.DELAY).asShortBuffer().get(delay);
    buffer(CodecSamples.DISTANCE).asShortBuffer().get(distance);
    buffer(CodecSamples.TIME).asFloatBuffer().get(time);
    return Table.of(
        List.of(
            columnFromArray(delay).withName("delay"),
            columnFromArray(distance).withName("distance"),
            columnFromArray(time).withName("time")));
  }

  /** Returns 200,000 street addresses of about 30 bytes. */
  static Table addresses() {
    ByteBuffer offsets = buffer(CodecSamples.OFFSETS);
    String text = new String(CodecSamples.TEXT.bytes(), UTF_8);
    List<String> values = new ArrayList<>();
    for (int at = 0; at + Integer.BYTES < offsets.limit(); at += Integer.BYTES) {
      values.add(text.substring(offsets.getInt(at), offsets.getInt(at + Integer.BYTES)));
    }
    return of(values, utf8());
  }

  /** Returns 12-byte strings, drawn from so many different ones. */
  static List<String> words(int distinct, boolean nulls) {
    Random random = new Random(3);
    return Stream.generate(
            () ->
                nulls && random.nextInt(20) == 0
                    ? null
                    : "key" + (100_000_000 + random.nextInt(distinct)))
        .limit(ROWS)
        .toList();
  }

  /** Returns 200,000 lists of up to nine int32. */
  static Table lists() {
    Random random = new Random(4);
    return of(
        Stream.generate(() -> random.ints(random.nextInt(10), 0, 100_000).boxed().toList())
            .limit(200_000)
            .toList(),
        list(int32()));
  }

  static Table of(List<?> values, DataType type) {
    return Table.of(List.of(columnFromValues(values, type).withName("value")));
  }

  private static ByteBuffer buffer(CodecSamples sample) {
    return ByteBuffer.wrap(sample.bytes()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
