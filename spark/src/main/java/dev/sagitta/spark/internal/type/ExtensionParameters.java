package dev.sagitta.spark.internal.type;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sagitta.type.Field;
import org.jspecify.annotations.Nullable;

/** Parses the JSON parameters of extension types, with the parser that Spark ships. */
public final class ExtensionParameters {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ExtensionParameters() {}

  /** Returns the parameters of a field's extension type. */
  public static JsonNode of(Field field) {
    return parse(field.extensionMetadata());
  }

  /** Returns a node with no members for anything that is not JSON. */
  public static JsonNode parse(@Nullable String json) {
    try {
      return json == null ? MissingNode.getInstance() : JSON.readTree(json);
    } catch (JsonProcessingException e) {
      return MissingNode.getInstance();
    }
  }
}
