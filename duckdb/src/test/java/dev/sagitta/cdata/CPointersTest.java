package dev.sagitta.cdata;

import static dev.sagitta.Arrow.tableBuilder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.util.Arrays;
import java.util.List;
import org.apache.arrow.c.ArrowArray;
import org.apache.arrow.c.ArrowSchema;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

/** Trades single arrays with arrow-java by address. Its allocator fails on what is not released. */
class CPointersTest {
  private final Table table =
      tableBuilder()
          .column("id", new long[] {1, 2})
          .column("tags", Arrays.asList(List.of("a", "b"), null))
          .build();

  @Test
  void aRecordBatchGoesThereAndBack() {
    try (BufferAllocator allocator = new RootAllocator();
        CPointers.Struct schema = CPointers.newSchema();
        CPointers.Struct array = CPointers.newArray()) {
      CPointers.exportSchema(table.schema(), schema.address());
      CPointers.exportRecordBatch(table.batches().get(0), array.address());
      try (VectorSchemaRoot root =
          Data.importVectorSchemaRoot(
              allocator,
              ArrowArray.wrap(array.address()),
              ArrowSchema.wrap(schema.address()),
              null)) {
        assertThat(root.contentToTSVString()).isEqualTo("id\ttags\n1\t[\"a\",\"b\"]\n2\tnull\n");
        Data.exportVectorSchemaRoot(
            allocator,
            root,
            null,
            ArrowArray.wrap(array.address()),
            ArrowSchema.wrap(schema.address()));
      }
      try (Imported<RecordBatch> batch =
          CPointers.importRecordBatch(array.address(), CPointers.importSchema(schema.address()))) {
        assertThat(batch.get().toTable().toPlainMaps()).isEqualTo(table.toPlainMaps());
      }
    }
  }

  @Test
  void aColumnGoesThereAndBackAndWhatNobodyImportsIsReleased() {
    try (BufferAllocator allocator = new RootAllocator();
        CPointers.Struct schema = CPointers.newSchema();
        CPointers.Struct array = CPointers.newArray()) {
      CPointers.exportField(table.schema().field(0), schema.address());
      CPointers.exportBatch(table.column(0).batches().get(0), array.address());
      try (FieldVector vector =
          Data.importVector(
              allocator,
              ArrowArray.wrap(array.address()),
              ArrowSchema.wrap(schema.address()),
              null)) {
        Data.exportVector(
            allocator,
            vector,
            null,
            ArrowArray.wrap(array.address()),
            ArrowSchema.wrap(schema.address()));
        try (Imported<Batch> batch =
            CPointers.importBatch(array.address(), CPointers.importField(schema.address()))) {
          assertThat(batch.get().toLongArray()).containsExactly(1, 2);
        }
        Data.exportVector(allocator, vector, null, ArrowArray.wrap(array.address()));
      }
    }
  }

  @Test
  void noAddressIsAnError() {
    CPointers.Struct stream = CPointers.newStream();
    assertThatThrownBy(() -> CPointers.importStream(stream.address()))
        .hasMessageContaining("released");
    stream.close();
    stream.close();
    assertThatThrownBy(stream::address).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> CPointers.importStream(0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  @EnabledForJreRange(maxVersion = 21)
  void theClassForNewerJdksPointsHere() {
    assumeTrue(
        CPointers.class.getResource("CData.class") != null,
        "this JDK has built the jar without it");
    assertThatThrownBy(() -> Class.forName("dev.sagitta.cdata.CData"))
        .hasMessageContaining("CPointers works on this JDK");
  }
}
