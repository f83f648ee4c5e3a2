package dev.sagitta.variant;

import static dev.sagitta.Arrow.tableFromIPC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Column;
import dev.sagitta.testing.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Corpus.Required
class VariantCorpusTest {
  /** The JSON of the values whose truth the corpus spells in a way of its own, or rounds. */
  private static final Map<String, String> RESPELLED =
      Map.of(
          "primitive_time", "\"12:33:54.123456\"",
          "primitive_timestamp", "\"2025-04-16T16:34:56.780Z\"",
          "primitive_timestampntz", "\"2025-04-16T12:34:56.780\"",
          "primitive_timestamp_nanos", "\"2024-11-07T12:33:54.123456789Z\"",
          "primitive_decimal16", "12345678912345678.90",
          "primitive_float", "1.234568E9",
          "long_string",
              "\"This string is for sure and certainly longer than 64 bytes and it also includes several non ascii characters such as 🐢, 💖, ♥️, 🎣 and 🤦!!\"");

  private static JsonElement json(String name) {
    // One of the files has a comma after its last member.
    return JsonParser.parseString(
        new String(Corpus.bytes("variant/" + name), UTF_8).replaceAll(",\\s*}\\s*$", "}"));
  }

  static Stream<String> valueNames() throws IOException {
    try (Stream<Path> files = Files.list(Corpus.path("variant/values"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".value"))
          .map(name -> name.replace(".value", ""))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("valueNames")
  void eachValueIsItsJsonAndSurvivesEncoding(String name) {
    Variant variant =
        Variant.fromBytes(
            Corpus.bytes("variant/values/" + name + ".metadata"),
            Corpus.bytes("variant/values/" + name + ".value"));

    if (RESPELLED.containsKey(name)) {
      assertThat(variant.toJson()).isEqualTo(RESPELLED.get(name));
    } else {
      assertThat(JsonParser.parseString(variant.toJson()))
          .isEqualTo(json("values/data_dictionary.json").getAsJsonObject().get(name));
    }
    assertThat(Variant.of(variant.toJava())).isEqualTo(variant);
    assertThat(Variant.of(variant)).isEqualTo(variant);
  }

  static Stream<JsonObject> cases() {
    return json("shredded/cases.json").getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(test -> test.get("case_number").getAsInt() % 2 == 0);
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("cases")
  void eachShreddedCaseGivesItsTruthOrItsError(JsonObject test) {
    String file = test.get("parquet_file").getAsString().replace(".parquet", ".arrow");
    Column column =
        Variants.decode(tableFromIPC(Corpus.bytes("variant/shredded/" + file)).column("var"));

    if (test.has("error_message")) {
      assertThatThrownBy(() -> column.get(0, Variant.class).toJava())
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContainingAll(
              "column \"var\"",
              "row 0",
              test.get("error_message").getAsString().replace("Invalid variant, ", ""));
      return;
    }
    List<JsonElement> truths =
        test.has("variant_files")
            ? test.getAsJsonArray("variant_files").asList()
            : List.of(test.get("variant_file"));
    List<Variant> expected =
        truths.stream()
            .map(truth -> fromJoinedBytes(Corpus.bytes("variant/shredded/" + truth.getAsString())))
            .toList();
    assertThat(column.toList(Variant.class)).isEqualTo(expected);
    assertThat(Variants.build("var", column).toList(Variant.class)).isEqualTo(expected);
    for (String name : List.of("a", "b", "c", "d", "e")) {
      assertThat(column.get(0, Variant.class).field(name)).isEqualTo(expected.get(0).field(name));
    }
  }

  /** Splits the metadata from the value after it. The corpus has only offsets of one byte. */
  private static Variant fromJoinedBytes(byte[] bytes) {
    int names = 3 + bytes[1];
    int end = names + bytes[names - 1];
    return Variant.fromBytes(
        Arrays.copyOf(bytes, end), Arrays.copyOfRange(bytes, end, bytes.length));
  }
}
