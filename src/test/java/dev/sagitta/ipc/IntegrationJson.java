package dev.sagitta.ipc;

import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.date32;
import static dev.sagitta.type.Types.date64;
import static dev.sagitta.type.Types.duration;
import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.float16;
import static dev.sagitta.type.Types.float32;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.interval;
import static dev.sagitta.type.Types.nullType;
import static dev.sagitta.type.Types.time;
import static dev.sagitta.type.Types.timestamp;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sagitta.testing.Cells.Hex;
import dev.sagitta.testing.Cells.Members;
import dev.sagitta.testing.Cells.Pairs;
import dev.sagitta.type.BinaryType;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DecimalType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.Layout;
import dev.sagitta.type.ListType;
import dev.sagitta.type.MapType;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.UnionType;
import dev.sagitta.type.Utf8Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Reads the JSON form of Arrow's integration testing document, without Sagitta's codec. */
final class IntegrationJson {
  private final Map<Long, JsonNode> dictionaries = new HashMap<>();

  private IntegrationJson(JsonNode json) {
    for (JsonNode dictionary : json.path("dictionaries")) {
      dictionaries.put(dictionary.get("id").asLong(), dictionary.at("/data/columns/0"));
    }
  }

  static Truth truth(JsonNode json) {
    IntegrationJson reader = new IntegrationJson(json);
    Schema schema = new Schema(fields(json.at("/schema/fields")), metadata(json.get("schema")));
    List<List<Object>> columns = new ArrayList<>();
    for (int i = 0; i < schema.size(); i++) {
      columns.add(new ArrayList<>());
      for (JsonNode batch : json.get("batches")) {
        for (int row = 0; row < batch.get("count").asInt(); row++) {
          columns.get(i).add(reader.cell(schema.field(i), batch.get("columns").get(i), row));
        }
      }
    }
    List<Integer> lengths =
        json.get("batches").valueStream().map(batch -> batch.get("count").asInt()).toList();
    return new Truth(schema, lengths, columns);
  }

  private static Metadata metadata(JsonNode owner) {
    Metadata metadata = Metadata.empty();
    for (JsonNode pair : owner.path("metadata")) {
      metadata = metadata.plus(pair.get("key").asText(), pair.get("value").asText());
    }
    return metadata;
  }

  private static List<Field> fields(JsonNode json) {
    return json.valueStream().map(IntegrationJson::toField).toList();
  }

  private static Field toField(JsonNode json) {
    DataType type = type(json.get("type"), fields(json.path("children")));
    Field field =
        new Field(
            json.get("name").asText(), type, json.get("nullable").asBoolean(), metadata(json));
    JsonNode encoding = json.get("dictionary");
    if (encoding == null) {
      return field;
    }
    IntType index = (IntType) type(encoding.get("indexType"), List.of());
    return field
        .withType(new DictionaryType(type, index, encoding.get("isOrdered").asBoolean()))
        .withDictionaryId(encoding.get("id").asLong());
  }

  private static DataType type(JsonNode json, List<Field> children) {
    String name = json.get("name").asText();
    String unit = json.path("unit").asText();
    Layout layout =
        name.startsWith("large")
            ? (name.endsWith("view") ? Layout.LARGE_VIEW : Layout.LARGE)
            : (name.endsWith("view") ? Layout.VIEW : Layout.PLAIN);
    return switch (name.replaceAll("^large|view$", "")) {
      case "null" -> nullType();
      case "bool" -> bool();
      case "int" -> new IntType(json.get("bitWidth").asInt(), json.get("isSigned").asBoolean());
      case "floatingpoint" ->
          Map.of("HALF", float16(), "SINGLE", float32(), "DOUBLE", float64())
              .get(json.get("precision").asText());
      case "decimal" ->
          new DecimalType(
              json.get("precision").asInt(),
              json.get("scale").asInt(),
              json.path("bitWidth").asInt(128));
      case "date" -> unit.equals("DAY") ? date32() : date64();
      case "time" -> time(TimeUnit.valueOf(unit));
      case "timestamp" -> timestamp(TimeUnit.valueOf(unit), json.path("timezone").textValue());
      case "duration" -> duration(TimeUnit.valueOf(unit));
      case "interval" -> interval(IntervalUnit.valueOf(unit));
      case "binary" -> new BinaryType(layout);
      case "utf8" -> new Utf8Type(layout);
      case "fixedsizebinary" -> fixedSizeBinary(json.get("byteWidth").asInt());
      case "list" -> new ListType(children.get(0), layout);
      case "fixedsizelist" -> new FixedSizeListType(children.get(0), json.get("listSize").asInt());
      case "struct" -> new StructType(children);
      case "map" -> new MapType(children.get(0), json.get("keysSorted").asBoolean());
      case "union" ->
          new UnionType(
              children,
              json.get("typeIds").valueStream().map(JsonNode::asInt).toList(),
              json.get("mode").asText().equals("DENSE"));
      case "runendencoded" -> new RunEndType(children.get(0), children.get(1));
      default -> throw new AssertionError("unknown type " + json);
    };
  }

  private Object cell(Field field, JsonNode array, int row) {
    if (field.type() instanceof NullType || array.path("VALIDITY").path(row).asInt(1) == 0) {
      return null;
    } else if (field.type() instanceof DictionaryType type) {
      JsonNode values = dictionaries.get(field.dictionaryId().getAsLong());
      return cell(field.withType(type.valueType()), values, number(array, "DATA", row));
    }
    Object stored = stored(field.type(), array, row);
    if ("arrow.uuid".equals(field.extensionName())) {
      String digits = ((Hex) stored).digits();
      return new UUID(
          HexFormat.fromHexDigitsToLong(digits, 0, 16),
          HexFormat.fromHexDigitsToLong(digits, 16, 32));
    }
    return stored;
  }

  private Object stored(DataType type, JsonNode array, int row) {
    return switch (type.kind()) {
      case LIST, FIXED_SIZE_LIST -> items(type, array, row);
      case MAP ->
          new Pairs(
              items(type, array, row).stream()
                  .<Object>map(entry -> ((Members) entry).values())
                  .toList());
      case STRUCT ->
          new Members(JsonValues.nested(type.children().size(), i -> child(type, array, i, row)));
      case UNION -> {
        UnionType union = (UnionType) type;
        int selected = union.typeIds().indexOf(number(array, "TYPE_ID", row));
        yield child(type, array, selected, union.dense() ? number(array, "OFFSET", row) : row);
      }
      case RUN_END -> {
        int run = 0;
        while (number(array.at("/children/0"), "DATA", run) <= row) {
          run++;
        }
        yield child(type, array, 1, run);
      }
      case DECIMAL ->
          new BigDecimal(
              new BigInteger(array.get("DATA").get(row).asText()), ((DecimalType) type).scale());
      default ->
          array.has("VIEWS")
              ? view(type, array, row)
              : JsonValues.scalar(type, array.get("DATA").get(row));
    };
  }

  private Object child(DataType type, JsonNode array, int child, int row) {
    return cell(type.children().get(child), array.get("children").get(child), row);
  }

  private List<Object> items(DataType type, JsonNode array, int row) {
    if (type instanceof FixedSizeListType list) {
      return JsonValues.nested(list.size(), i -> child(type, array, 0, row * list.size() + i));
    }
    int start = number(array, "OFFSET", row);
    int size =
        array.has("SIZE") ? number(array, "SIZE", row) : number(array, "OFFSET", row + 1) - start;
    return JsonValues.nested(size, i -> child(type, array, 0, start + i));
  }

  private static Object view(DataType type, JsonNode array, int row) {
    JsonNode view = array.get("VIEWS").get(row);
    if (view.has("INLINED")) {
      return JsonValues.scalar(type, view.get("INLINED"));
    }
    String buffer =
        array.get("VARIADIC_DATA_BUFFERS").get(view.get("BUFFER_INDEX").asInt()).asText();
    int start = 2 * view.get("OFFSET").asInt();
    byte[] bytes = HexFormat.of().parseHex(buffer, start, start + 2 * view.get("SIZE").asInt());
    return type instanceof Utf8Type ? new String(bytes, UTF_8) : Hex.of(bytes);
  }

  private static int number(JsonNode array, String buffer, int row) {
    return array.get(buffer).get(row).asInt();
  }
}
