package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.schemaOf;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromRecords;
import static dev.sagitta.Arrow.tableToObjects;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.schema;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Table;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Classes that are neither records nor beans go in and out through functions. */
class OtherClassesTest {
  public static final class Bean {
    public String getName() {
      return null;
    }
  }

  private final List<Bean> beans = List.of(new Bean());
  private final Table table =
      tableBuilder().column(field("name", utf8()), beans, Bean::getName).build();

  @Test
  void theFunctionsMayGiveNull() {
    List<String> names = tableToObjects(table, row -> row.getString("name"));

    assertThat(names).singleElement().isNull();
  }

  @Test
  void everyOtherRouteNamesThoseFunctions() {
    List<ThrowingCallable> routes =
        List.of(
            () -> tableFromRecords(beans, Bean.class),
            () -> tableToRecords(table, Bean.class),
            () -> schemaOf(Bean.class),
            () -> columnFromValues(beans),
            () -> recordBatchBuilder(schema(field("name", utf8()))).appendRows(beans));

    for (ThrowingCallable route : routes) {
      assertThatThrownBy(route)
          .isInstanceOf(ArrowException.class)
          .hasMessageContainingAll(
              "Bean",
              "a data class",
              "declare a Mapper",
              "column(name, objects, getter)",
              "tableToObjects");
    }
  }

  @Test
  void aClassOfThePlatformIsNotTakenForABean() {
    assertThatThrownBy(() -> columnFromValues(List.of(new java.util.concurrent.CountDownLatch(1))))
        .hasMessageEndingWith("convert it, or give a field of an extension type");
  }
}
