package dev.sagitta.table.internal.extension;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonParametersTest {
  @Test
  void readsStringsIntegersAndNesting() {
    Map<?, ?> members =
        JsonParameters.members(
            " {\"a\" : [1, -2, 0],\n\"b\":{\"c\":\"\\u0044\\\"\\\\\\/\\n é\"}, \"d\": []} ");

    assertThat(members)
        .isEqualTo(Map.of("a", List.of(1, -2, 0), "b", Map.of("c", "D\"\\/\n é"), "d", List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false", "null", "1.5", "-1e3", "2E+3", "2.0e-3", "2147483648"})
  void passesOverValuesThatNoParameterHas(String value) {
    Map<?, ?> members = JsonParameters.members("{\"other\":" + value + ",\"size\":3}");

    assertThat(members.get("size")).isEqualTo(3);
    assertThat(members.get("other")).isNotNull().isNotInstanceOfAny(Integer.class, String.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "01",
        "+1",
        "-",
        "1.",
        "1e",
        "1e+-1",
        "nul",
        "'a'",
        "\"\\x\"",
        "\"\\u12\"",
        "\"\\u+123\"",
        "\"\t\"",
        "[1,]",
        "[,1]",
        "[1 2]",
        "{,}",
        "{\"a\"}",
        "{a:1}",
        "1,",
        "1,\"size\":4",
        "1}"
      })
  void malformedTextHasNoMembers(String value) {
    assertThat(JsonParameters.members("{\"size\":3,\"other\":" + value + "}")).isEmpty();
  }

  @Test
  void textThatIsCutShortOrNoObjectHasNoMembers() {
    String whole = "{\"a\":[1,\"\\u0041\"],\"b\":null}";
    for (int length = 0; length < whole.length(); length++) {
      assertThat(JsonParameters.members(whole.substring(0, length))).isEmpty();
    }
    assertThat(JsonParameters.members(whole)).hasSize(2);
    assertThat(JsonParameters.members("[1]")).isEmpty();
    assertThat(JsonParameters.members(null)).isEmpty();
  }

  @Test
  void depthAndLengthAreBounded() {
    assertThat(JsonParameters.members("{\"a\":" + "[".repeat(20) + "]".repeat(20) + "}"))
        .hasSize(1);
    assertThat(JsonParameters.members("{\"a\":" + "[".repeat(30_000) + "]".repeat(30_000) + "}"))
        .isEmpty();
    assertThat(JsonParameters.members("{\"a\":\"" + "x".repeat(70_000) + "\"}")).isEmpty();
  }

  @Test
  void textOfAnyLengthCanBeSplitIntoMembers() {
    String numbers = "[" + "1.5,".repeat(400_000) + "0]";
    String name = "x".repeat(70_000);
    String object = "{\"a\":" + numbers + ",\"b\":\"" + name + "\"}";

    assertThat(JsonParameters.isObject(object)).isTrue();
    assertThat(JsonParameters.membersAsJson(object).get("a")).isEqualTo(numbers);
    assertThat(JsonParameters.stringOf(JsonParameters.membersAsJson(object).get("b")))
        .isEqualTo(name);
    assertThat(JsonParameters.isObject("{\"a\":[1 2]}")).isFalse();
    assertThat(JsonParameters.isObject("{\"a\":{\"b\":1,\"b\":2}}")).isFalse();
  }
}
