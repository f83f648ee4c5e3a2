package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Corpus;
import dev.sagitta.variant.Variant;
import dev.sagitta.variant.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.VariantVal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Other producers' files give the library's values through Spark. */
@Corpus.Required
class CorpusTest extends SparkCase {
  private static final Pattern COLUMN = Pattern.compile(": column \"([^\"]+)\": .*reader's schema");

  static List<Path> tables() throws IOException {
    List<Path> tables = new ArrayList<>(Corpus.valid());
    tables.addAll(filesIn("feather-v1"));
    tables.addAll(filesIn("geo"));
    return tables;
  }

  static List<Path> variants() throws IOException {
    return filesIn("variant/shredded");
  }

  private static List<Path> filesIn(String folder) throws IOException {
    try (Stream<Path> paths = Files.walk(Corpus.path(folder))) {
      return paths
          .filter(path -> path.toString().matches(".*\\.(arrows?|feather)"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("tables")
  void everyValueIsTheLibrarys(Path path) throws IOException {
    Table table = tableFromIPC(path);

    Result result = readAsTheErrorsAdvise(path);

    SparkValues.assertSame(List.of(result.rows()), result.schema(), table);
  }

  @ParameterizedTest
  @MethodSource("variants")
  void shreddedVariantsAreJoined(Path path) throws IOException {
    List<Variant> expected;
    try {
      Column decoded = Variants.decode(tableFromIPC(path).column("var"));
      expected = decoded.stream(Variant.class).map(v -> v == null ? null : Variant.of(v)).toList();
    } catch (ArrowException refusedByTheLibrary) {
      assertFailure(() -> collect(reader().schema("var variant").load(path.toString())))
          .contains(path.getFileName() + ": column \"var");
      return;
    }

    Result result = collect(reader().schema("var variant").load(path.toString()));

    assertThat(result.rows())
        .extracting(row -> row.isNullAt(0) ? null : fromSpark(row.getVariant(0)))
        .containsExactlyElementsOf(expected);
  }

  private static Variant fromSpark(VariantVal variant) {
    return Variant.fromBytes(variant.getMetadata(), variant.getValue());
  }

  @ParameterizedTest
  @MethodSource("dev.sagitta.testing.Corpus#invalid")
  void anInvalidFileFailsWithItsName(Path path) {
    assertFailure(() -> collect(read(path))).contains(path.getFileName() + ": ");
  }

  private record Result(StructType schema, InternalRow[] rows) {}

  private static Result collect(Dataset<Row> rows) {
    return new Result(rows.schema(), rows.queryExecution().executedPlan().executeCollect());
  }

  /** Reads with no options, and after each error does what its message says, as a user would. */
  private Result readAsTheErrorsAdvise(Path path) {
    spark.conf().set("spark.sql.files.minPartitionNum", 1); // One task keeps the order of the rows.
    spark.conf().set("spark.sql.caseSensitive", true); // One file has the columns a and A.
    List<String> textColumns = new ArrayList<>();
    boolean truncates = false;
    String decimals = "decimal";
    while (true) {
      DataFrameReader reader =
          reader().option("truncateNanos", truncates).option("decimalsAs", decimals);
      StructType schema = withText(reader.load(path.toString()).schema(), textColumns);
      try {
        return collect(reader.schema(schema).load(path.toString()));
      } catch (Exception e) {
        String advice = messages(e);
        Matcher column = COLUMN.matcher(advice);
        if (!truncates && advice.contains("option truncateNanos")) {
          truncates = true;
        } else if (decimals.equals("decimal") && advice.contains("option decimalsAs")) {
          decimals = "string";
        } else if (column.find() && !textColumns.contains(column.group(1))) {
          textColumns.add(column.group(1));
        } else {
          throw e;
        }
      }
    }
  }

  private static StructType withText(StructType schema, List<String> textColumns) {
    StructType changed = new StructType();
    for (StructField column : schema.fields()) {
      boolean isText = textColumns.contains(column.name());
      changed = changed.add(column.name(), isText ? DataTypes.StringType : column.dataType());
    }
    return changed;
  }
}
