package dev.sagitta.build;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.tableToObjects;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.decimal;
import static dev.sagitta.type.Types.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.table.Table;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Programs run where the parts that they do not use cannot be loaded. */
class MissingClassesTest {
  private static final String BUILDERS =
      "dev\\.sagitta\\.(build|table\\.internal\\.mapping)\\.(?!MissingClassesTest).*";

  private record Airport(String code, double latitude) {}

  public static final class Reader implements Function<Object, Object> {
    @Override
    public Object apply(Object bytes) {
      return tableFromIPC((byte[]) bytes).column(0).getLong(0);
    }
  }

  @Test
  void readingLoadsNoBuilder() throws Exception {
    byte[] bytes = tableToIPC(tableBuilder().column("n", new long[] {7}).build());
    assertThat(run(Reader.class, bytes, BUILDERS)).isEqualTo(7L);
  }

  public static final class Mapper implements Function<Object, Object> {
    @Override
    public Object apply(Object code) {
      List<Airport> airports = List.of(new Airport((String) code, 60.2));
      Table table =
          tableBuilder()
              .column("code", airports, Airport::code)
              .column(field("latitude", decimal(3, 1)), airports, Airport::latitude)
              .column("more", List.of(Map.of("days", List.of(DayOfWeek.MONDAY))))
              .build();
      List<Airport> read =
          tableToObjects(
              table, row -> new Airport(row.getString("code"), row.getDouble("latitude")));
      try {
        return tableToRecords(table, Airport.class);
      } catch (UnsupportedFeatureException e) {
        return read + " " + e.getMessage();
      }
    }
  }

  @Test
  void withoutReflectionFunctionsWorkAndRecordsPointToThem() throws Exception {
    assertThat(run(Mapper.class, "OSL", ".*\\.RecordClass.*"))
        .asString()
        .startsWith("[Airport[code=OSL, latitude=60.2]] this runtime cannot list the components")
        .contains("column(name, objects, getter)", "tableToObjects");
  }

  @SuppressWarnings("unchecked")
  private static Object run(
      Class<? extends Function<Object, Object>> program, Object input, String missing)
      throws Exception {
    URL[] path = {location(Table.class), location(program)};
    try (URLClassLoader loader =
        new URLClassLoader(path, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.matches(missing)) {
              throw new ClassNotFoundException(name);
            }
            return super.findClass(name);
          }
        }) {
      Object instance = loader.loadClass(program.getName()).getConstructor().newInstance();
      return ((Function<Object, Object>) instance).apply(input);
    }
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
