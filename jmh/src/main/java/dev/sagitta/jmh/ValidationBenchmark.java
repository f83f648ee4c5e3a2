package dev.sagitta.jmh;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.table.Table;
import java.io.IOException;
import java.util.Objects;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.util.ValueVectorUtility;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Checks every value of a table that is already open. */
public class ValidationBenchmark extends TableBenchmark {
  public enum Data {
    STRINGS,
    ACCENTED_STRINGS,
    DICTIONARY,
    LISTS
  }

  @Param public Data data;

  private ArrowReader reader;
  private VectorSchemaRoot root;

  @Override
  byte[] prepare() throws IOException {
    byte[] stream =
        tableToIPC(
            switch (data) {
              case STRINGS -> Tables.of(Tables.words(Tables.ROWS, true), utf8());
              case ACCENTED_STRINGS ->
                  Tables.of(
                      Tables.words(Tables.ROWS, false).stream()
                          .map(word -> word.replace('7', 'é'))
                          .toList(),
                      utf8());
              case DICTIONARY -> Tables.of(Tables.words(1000, true), dictionary(utf8()));
              case LISTS -> Tables.lists();
            });
    reader = arrowJava.hold(stream);
    root = reader.getVectorSchemaRoot();
    return stream;
  }

  /** Opens the bytes anew, since a batch remembers the checks that it has passed. */
  @Benchmark
  @Title("Validate {data}")
  public long validateSagitta() {
    Table table = tableFromIPC(bytes);
    table.validate();
    return table.numRows();
  }

  @Benchmark
  public long validateArrowJava() {
    ValueVectorUtility.validateFull(root);
    return root.getRowCount();
  }

  /**
   * validateFull looks at no dictionary index, so this adds the loop that its caller would need.
   */
  @Benchmark
  public long validateArrowJavaWithIndices() {
    if (data == Data.DICTIONARY) {
      IntVector indices = (IntVector) root.getVector(0);
      int size =
          reader.lookup(indices.getField().getDictionary().getId()).getVector().getValueCount();
      for (int i = 0, count = indices.getValueCount(); i < count; i++) {
        if (!indices.isNull(i)) {
          Objects.checkIndex(indices.get(i), size);
        }
      }
    }
    return validateArrowJava();
  }
}
