package dev.sagitta.cdata.internal;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.runEndEncoded;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.cdata.internal.ffi.NativeMemory;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches the native memory of an export for the text of rows that were left out. */
class LeftOutValuesTest {
  private static final String KEPT = "the customer who asked";
  private static final List<String> NAMES =
      List.of("a secret before it", KEPT, "a secret after it");

  private static Table customers() {
    List<List<String>> lists = NAMES.stream().map(List::of).toList();
    List<Map<String, String>> structs = NAMES.stream().map(name -> Map.of("s", name)).toList();
    return tableBuilder()
        .column("text", NAMES, utf8())
        .column("views", NAMES, utf8View())
        .column("dictionary", NAMES, dictionary(utf8()))
        .column("dictionary of views", NAMES, dictionary(utf8View()))
        .column("runs", NAMES, runEndEncoded(dictionary(utf8())))
        .column("list", lists, list(dictionary(utf8())))
        .column("list view", lists, new ListType(field("item", utf8()), Layout.VIEW))
        .column("struct", structs, Types.struct(field("s", dictionary(utf8()))))
        .column("dense", NAMES, Types.denseUnion(field("s", dictionary(utf8()))))
        .column("sparse", NAMES, Types.sparseUnion(field("s", utf8())))
        .build();
  }

  static List<RecordBatch> selections() {
    Table table = customers();
    return List.of(
        table.slice(1, 2).batches().get(0),
        table.take(new int[] {1, 1}).batches().get(0),
        table.filter(row -> KEPT.equals(row.get("text"))).batches().get(0),
        table.batches().get(0).slice(1, 2));
  }

  @ParameterizedTest
  @MethodSource("selections")
  void anExportHoldsOnlyTheKeptRows(RecordBatch rows) {
    assertThat(exported(rows)).contains(KEPT).doesNotContain("secret");
    for (int i = 0; i < rows.numCols(); i++) {
      CStruct array = CStruct.allocate(StructKind.ARRAY);
      ArrayExporter.export(rows.column(i), array);
      assertThat(bytes(array, rows.column(i).type())).contains(KEPT).doesNotContain("secret");
      array.dispose();
    }
  }

  @Test
  void noRowsHoldNoValuesAndAllRowsHoldAll() {
    RecordBatch all = customers().batches().get(0);

    assertThat(exported(all.slice(1, 1))).doesNotContain(NAMES);
    assertThat(exported(all)).contains(NAMES);
  }

  private static String exported(RecordBatch rows) {
    CStruct array = CStruct.allocate(StructKind.ARRAY);
    try {
      ArrayExporter.export(rows, array);
      return bytes(array, new StructType(rows.schema().fields()));
    } finally {
      array.dispose();
    }
  }

  private static String bytes(CStruct array, DataType type) {
    StringBuilder all = new StringBuilder();
    long[] pointers = array.pointers("buffers");
    long[] sizes = BufferSizes.of(type, (int) array.get("length"), pointers);
    for (int i = 0; i < sizes.length; i++) {
      if (pointers[i] != NativeMemory.NULL) {
        all.append(new String(NativeMemory.copy(pointers[i], (int) sizes[i]), ISO_8859_1));
      }
    }
    for (int i = 0; i < type.children().size(); i++) {
      all.append(bytes(array.children().get(i), type.children().get(i).type()));
    }
    if (type instanceof DictionaryType encoded) {
      all.append(bytes(array.dictionary(), encoded.valueType()));
    }
    return all.toString();
  }
}
