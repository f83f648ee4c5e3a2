package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/**
 * Opens any Arrow file from memory and gets each of its values as an object: {@code -p file=PATH}.
 */
@Fork(value = 1, jvmArgsAppend = "-Xmx8g")
public class FileBenchmark extends TableBenchmark {
  @Param("testdata/flights.arrow")
  public String file;

  @Override
  byte[] prepare() throws IOException {
    return Files.readAllBytes(Path.of(file));
  }

  @Benchmark
  @Title("Open {file}")
  public long openSagitta() {
    return tableFromIPC(bytes).numRows();
  }

  @Benchmark
  public long openArrowJava() throws IOException {
    return arrowJava.sum(bytes, (batch, reader) -> batch.getRowCount());
  }

  @Benchmark
  @Title("Get every value of {file}")
  public long getAllSagitta() {
    long values = 0;
    for (RecordBatch rows : tableFromIPC(bytes).batches()) {
      for (int c = 0; c < rows.numCols(); c++) {
        Batch batch = rows.column(c);
        for (int i = 0; i < batch.length(); i++) {
          values += consume(batch.get(i));
        }
      }
    }
    return values;
  }

  @Benchmark
  public long getAllArrowJava() throws IOException {
    return arrowJava.sum(bytes, FileBenchmark::countValues);
  }

  static long countValues(VectorSchemaRoot batch, ArrowReader reader) {
    long values = 0;
    for (FieldVector vector : batch.getFieldVectors()) {
      DictionaryEncoding encoding = vector.getField().getDictionary();
      FieldVector dictionary =
          encoding == null ? null : reader.lookup(encoding.getId()).getVector();
      for (int i = 0, count = vector.getValueCount(); i < count; i++) {
        boolean direct = dictionary == null || vector.isNull(i);
        values +=
            consume(
                direct
                    ? vector.getObject(i)
                    : dictionary.getObject((int) ((BaseIntVector) vector).getValueAsLong(i)));
      }
    }
    return values;
  }

  /**
   * Counts the values that are not null, inside nested ones too, which Sagitta decodes on demand.
   */
  private static long consume(Object value) {
    long count = value == null ? 0 : 1;
    if (value instanceof List<?> list) {
      count = 0;
      for (Object item : list) {
        count += consume(item);
      }
    } else if (value instanceof Map<?, ?> map) {
      boolean struct = map instanceof LinkedHashMap;
      count =
          consume(new ArrayList<>(map.values()))
              + (struct ? 0 : consume(new ArrayList<>(map.keySet())));
    } else if (value instanceof Row row) {
      count = 0;
      for (int i = 0; i < row.size(); i++) {
        count += consume(row.get(i));
      }
    }
    return count;
  }
}
