package dev.sagitta.testing;

import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.MessageEncoder;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.Layouts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Record batches whose rows are numbered, so that a test can tell which ones it got. */
public final class Numbered {
  /** The row's number, and a label from a dictionary that gains one value with each batch. */
  public static final Schema SCHEMA =
      new Schema(List.of(field("id", int64()), field("label", dictionary(utf8()))));

  private Numbered() {}

  /**
   * Returns batches of {@link #SCHEMA}, made as they are asked for. Batch 7 is labelled "label 7".
   */
  public static Iterable<RecordBatch> batches(int count, int rows) {
    return () ->
        new Iterator<>() {
          private Dictionary labels = Dictionary.of(BaseBatch.of(NullBatches.of(utf8(), 0)));

          @Override
          public boolean hasNext() {
            return labels.length() < count;
          }

          @Override
          public RecordBatch next() {
            int number = labels.length();
            labels = labels.plus(BaseBatch.of(text("label " + number)));
            return batch((long) number * rows, rows, labels, number);
          }
        };
  }

  /** Returns {@link #batches} as a table. */
  public static Table table(int count, int rows) {
    List<RecordBatch> batches = new ArrayList<>();
    batches(count, rows).forEach(batches::add);
    return Table.of(SCHEMA, batches);
  }

  /** Returns {@link #batches} as a batch writer writes them. */
  public static byte[] written(int count, int rows, WriteOptions options) {
    return written(batches(count, rows), options);
  }

  /** Returns batches of {@link #SCHEMA} as a batch writer writes them. */
  public static byte[] written(Iterable<RecordBatch> batches, WriteOptions options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (BatchWriter writer = BatchWriter.open(out, SCHEMA, options)) {
      for (RecordBatch batch : batches) {
        writer.write(batch);
      }
      writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Returns {@link #batches} as a stream that neither promises an end marker nor has one. */
  public static byte[] unmarked(int count, int rows, WriteOptions options) {
    MessageEncoder encoder = new MessageEncoder(SCHEMA, options);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(encoder.schemaMessage().toByteArray());
    for (RecordBatch batch : batches(count, rows)) {
      encoder.encode(batch).forEach(message -> out.writeBytes(message.toByteArray()));
    }
    return out.toByteArray();
  }

  /** Returns one row of {@link #SCHEMA} with a dictionary of its own. */
  public static RecordBatch row(long id, String label) {
    return batch(id, 1, Dictionary.of(BaseBatch.of(text(label))), 0);
  }

  /** Returns a batch with int64 columns of these names, each counting up from {@code first}. */
  public static RecordBatch plain(long first, int rows, String... names) {
    Schema schema = new Schema(Stream.of(names).map(name -> field(name, int64())).toList());
    return RecordBatch.of(
        schema, rows, Collections.nCopies(names.length, integers(int64(), rows, first, 1)));
  }

  /** Returns the numbers in the first column of some batches. */
  public static List<Long> ids(Iterable<RecordBatch> batches) {
    List<Long> ids = new ArrayList<>();
    batches.forEach(batch -> ids.addAll(batch.column(0).toList(Long.class)));
    return ids;
  }

  /** Returns the values of each row by name. */
  public static List<Map<String, Object>> rows(Table table) {
    List<Map<String, Object>> rows = new ArrayList<>();
    table.forEach(row -> rows.add(row.toMap()));
    return rows;
  }

  /** Returns the numbers from {@code from} up to {@code to}. */
  public static List<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }

  private static RecordBatch batch(long first, int rows, Dictionary labels, int label) {
    Batch labelled =
        Batches.dictionary(dictionary(utf8()), integers(int32(), rows, label, 0), labels);
    return RecordBatch.of(SCHEMA, rows, List.of(integers(int64(), rows, first, 1), labelled));
  }

  private static Batch integers(IntType type, int rows, long first, int step) {
    int width = Layouts.byteWidth(type);
    ByteSink values = new ByteSink(rows * width);
    for (long i = 0; i < rows; i++) {
      values.putInteger(first + i * step, width);
    }
    return Batches.of(type, rows, 0, Bytes.EMPTY, new Bytes[] {values.toBytes()});
  }

  private static Batch text(String value) {
    Bytes data = Bytes.of(value.getBytes(UTF_8));
    ByteSink offsets = new ByteSink(Long.BYTES);
    offsets.putInt(0);
    offsets.putInt(data.length());
    return Batches.of(utf8(), 1, 0, Bytes.EMPTY, new Bytes[] {offsets.toBytes(), data});
  }
}
