package dev.sagitta.table;

import static dev.sagitta.type.Types.binary;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.int32;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.uint64;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.Arrow;
import dev.sagitta.build.BuildOptions;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.Types;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ExtensionTypesTest {
  private static final Field UUIDS = named("arrow.uuid", fixedSizeBinary(16));

  @Test
  void theClassIsThatOfTheValuesThatGetGives() {
    UUID id = new UUID(1, 2);
    OffsetTime time = OffsetTime.parse("10:00+02:00");
    OffsetDateTime moment = OffsetDateTime.parse("2021-03-28T10:00+02:00");
    Field ends = field("run_ends", int32()).withNullable(false);

    assertGives(UUIDS, id);
    assertGives(UUIDS.withType(dictionary(UUIDS.type())), id);
    assertGives(field("v", new RunEndType(ends, UUIDS)), id);
    assertGives(named("arrow.bool8", int8()), true);
    assertGives(opaque("DuckDB", "hugeint", fixedSizeBinary(16)), BigInteger.TEN);
    assertGives(opaque("DuckDB", "bignum", binary()), BigInteger.TEN);
    assertGives(opaque("DuckDB", "bit", binary()), "101");
    assertGives(opaque("DuckDB", "time_tz", fixedSizeBinary(8)), time);
    assertGives(named("duckdb.time_tz", uint64()), time);
    DataType parts =
        Types.struct(
            field("timestamp", Types.timestamp(TimeUnit.SECOND, "UTC")).withNullable(false),
            field("offset_minutes", Types.int16()).withNullable(false));
    assertGives(named("arrow.timestamp_with_offset", parts), moment);
  }

  @Test
  void storedValuesHaveNoClass() {
    List<Field> fields =
        List.of(
            field("v", utf8()),
            named("arrow.json", utf8()),
            named("hugeint", fixedSizeBinary(16)),
            named("arrow.uuid", fixedSizeBinary(15)),
            opaque("PostgreSQL", "bit", binary()),
            opaque("DuckDB", "hugeint", binary()),
            opaque("DuckDB", "geometry", binary()));

    assertThat(fields).allSatisfy(field -> assertThat(ExtensionTypes.valueClass(field)).isNull());
  }

  private static void assertGives(Field field, Object value) {
    Table table =
        Arrow.tableBuilder(BuildOptions.defaults().withField(field))
            .column("v", List.of(value))
            .build();

    assertThat(table.column(0).get(0)).isEqualTo(value);
    assertThat(ExtensionTypes.valueClass(field)).isEqualTo(value.getClass());
  }

  private static Field named(String extension, DataType storage) {
    return field("v", storage).withExtension(extension, "");
  }

  private static Field opaque(String vendor, String name, DataType storage) {
    String parameters = "{\"type_name\":\"" + name + "\",\"vendor_name\":\"" + vendor + "\"}";
    return field("v", storage).withExtension("arrow.opaque", parameters);
  }
}
