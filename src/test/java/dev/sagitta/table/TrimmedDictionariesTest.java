package dev.sagitta.table;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static dev.sagitta.type.Types.utf8View;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.build.BuildOptions;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TrimmedDictionariesTest {
  @Property(tries = 400, seed = "25")
  void trimmingKeepsEveryValue(@ForAll long seed) {
    Patchwork data = Patchwork.of(seed);

    data.expectRows(data.table().withTrimmedDictionaries(), data.allRows());
  }

  @Test
  void oneRowOfManyIsWrittenWithoutTheOthers() {
    List<String> names = IntStream.range(0, 100_000).mapToObj(i -> "name" + i).toList();
    List<List<String>> lists = names.stream().map(List::of).toList();
    Table table =
        tableBuilder()
            .column("name", names, dictionary(utf8()))
            .column("inner", lists, list(dictionary(utf8View())))
            .column("nested", lists, dictionary(list(dictionary(utf8()))))
            .build();
    Table one = table.filter(row -> "name777".equals(row.getString(0)));

    byte[] ipc = tableToIPC(one.withTrimmedDictionaries());

    assertThat(ipc).hasSizeLessThan(2500);
    assertThat(new String(ipc, US_ASCII).replace("name777", "")).doesNotContainPattern("name[0-9]");
    assertThat(tableFromIPC(ipc)).isEqualTo(one);
  }

  @Test
  void anOrderedDictionaryKeepsItsOrderAcrossBatches() {
    Field level = field("level", new DictionaryType(utf8(), int8(), true)).withDictionaryId(0);
    BuildOptions options =
        BuildOptions.defaults()
            .withDictionary(0, List.of("low", "mid", "high"))
            .withMaxBatchRows(1);
    Table table = tableBuilder(options).column(level, List.of("high", "low")).build();

    Table trimmed = table.withTrimmedDictionaries();

    assertThat(trimmed.column(0).batches())
        .allSatisfy(
            batch -> assertThat(batch.dictionary().toStringArray()).containsExactly("low", "high"));
  }
}
