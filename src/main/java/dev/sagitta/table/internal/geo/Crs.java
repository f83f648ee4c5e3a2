package dev.sagitta.table.internal.geo;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.value.JsonStrings;
import dev.sagitta.table.internal.extension.JsonParameters;
import dev.sagitta.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The coordinate reference system in a field's GeoArrow parameters: PROJJSON, WKT or a code. */
public final class Crs {
  /** The codes of WGS 84, and of the national geographic systems that data most often comes in. */
  private static final List<String> GEOGRAPHIC_CODES =
      List.of(
          "CRS84", "CRS84H", "CRS83", "CRS27", "4326", "4979", "4258", "4267", "4269", "4283",
          "4490", "4617", "4674", "6668", "7844");

  /**
   * WKT names its outermost system first, and a projected one before the geographic one inside it.
   */
  private static final Pattern WKT_SYSTEM =
      Pattern.compile("\\b(GEOG|GEOD|GEOC|PROJ|LOCAL_|ENG)[A-Z]*CR?S\\s*\\[");

  /** A number by itself, or one at the end of a code, a URN, a URL or the outermost ID of WKT. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?:^|(?:EPSG|ESRI|SRID)(?:[/:][0-9.]{0,9})?[/,:] ?)([0-9]{1,9})(?:\\]\\s{0,9}\\])?$");

  private static final int WGS_84 = 4326;
  private static final int LONGEST_NAME = 60;

  private Crs() {}

  /**
   * Returns a field's system as JSON text if it is an object, as its string otherwise, or else
   * null.
   */
  public static @Nullable String of(Field field) {
    String json = JsonParameters.membersAsJson(field.extensionMetadata()).getOrDefault("crs", "");
    if (json.startsWith("{") || json.matches("-?[0-9]+")) {
      return json;
    }
    String text = JsonParameters.stringOf(json);
    return text == null || text.isEmpty() ? null : text;
  }

  /** Returns GeoArrow parameters with another system, or with none. The other parameters stay. */
  public static String replace(@Nullable String parameters, @Nullable String crs) {
    Map<String, String> members = new TreeMap<>(JsonParameters.membersAsJson(parameters));
    members.remove("crs_type");
    members.put(
        "crs", crs == null ? "null" : JsonParameters.isObject(crs) ? crs : JsonStrings.quote(crs));
    return toObject(members);
  }

  /**
   * Returns a field's GeoArrow parameters. If they name no system, they get the one SRID of the
   * field's geometries, which no encoding that is written could keep in the values.
   */
  public static String parametersWithSrid(Field field, Set<Integer> srids) {
    List<Integer> known = new ArrayList<>(srids);
    known.remove(Integer.valueOf(0));
    if (known.size() > 1) {
      throw new ConversionException(
              "a column has one CRS, but the geometries have the SRIDs "
                  + known.get(0)
                  + " and "
                  + known.get(1))
          .at(ErrorPlace.ofColumn(field.name()));
    } else if (known.isEmpty() || of(field) != null) {
      String parameters = field.extensionMetadata();
      return parameters == null || parameters.isEmpty() ? "{}" : parameters;
    }
    Map<String, String> members =
        new TreeMap<>(JsonParameters.membersAsJson(field.extensionMetadata()));
    members.put("crs", "\"" + known.get(0) + "\"");
    members.put("crs_type", "\"srid\"");
    return toObject(members);
  }

  /** Joins members that are JSON text into an object, and leaves out those that are null. */
  public static String toObject(Map<String, String> members) {
    StringJoiner object = new StringJoiner(",", "{", "}");
    for (Map.Entry<String, String> member : members.entrySet()) {
      if (!member.getValue().equals("null")) {
        object.add(JsonStrings.quote(member.getKey()) + ":" + member.getValue());
      }
    }
    return object.toString();
  }

  /** Tells whether a system is known to have longitude as X and latitude as Y. */
  public static boolean isLongitudeLatitude(String crs) {
    String text = crs.toUpperCase(Locale.ROOT).trim();
    if (text.contains("\"GRAD\"")) {
      return false; // Some old French systems count their angles in grads.
    } else if (JsonParameters.isObject(crs)) {
      return isGeographic(JsonParameters.members(crs));
    }
    Matcher system = WKT_SYSTEM.matcher(text);
    if (system.find()) {
      return "GEOG".equals(system.group(1))
          || ("GEOD".equals(system.group(1)) && text.contains("CS[ELLIPSOIDAL"));
    }
    // This covers EPSG:4326, a URN, a URL of the OGC, and an SRID by itself.
    String code = text.substring(Math.max(text.lastIndexOf(':'), text.lastIndexOf('/')) + 1);
    return text.contains("+PROJ=LONGLAT")
        || (GEOGRAPHIC_CODES.contains(code)
            && (code.equals(text)
                || text.contains("EPSG")
                || text.contains("OGC")
                || text.startsWith("SRID:")));
  }

  private static boolean isGeographic(@Nullable Object projJson) {
    if (!(projJson instanceof Map<?, ?> system)) {
      return false;
    } else if (system.get("components") instanceof List<?> components) {
      return !components.isEmpty() && isGeographic(components.get(0));
    }
    return "GeographicCRS".equals(system.get("type")) || isGeographic(system.get("source_crs"));
  }

  /**
   * Returns the SRID that stands for a system, which is its code with EPSG or ESRI, or 0 if it
   * gives none.
   */
  public static int srid(String crs) {
    Map<String, String> id =
        JsonParameters.membersAsJson(JsonParameters.membersAsJson(crs).get("id"));
    String text = id.isEmpty() ? crs : id.get("authority") + ":" + id.get("code");
    text = text.replace("\"", "").trim().toUpperCase(Locale.ROOT);
    Matcher code = CODE.matcher(text);
    return code.find()
        ? Integer.parseInt(requireNonNull(code.group(1)))
        : text.endsWith("CRS84") ? WGS_84 : 0;
  }

  /** Returns a short name of a system, for a message. */
  public static String name(String crs) {
    int quote = crs.indexOf('"');
    String name =
        JsonParameters.members(crs).get("name") instanceof String given
            ? given
            : quote >= 0 && !JsonParameters.isObject(crs)
                ? crs.substring(quote + 1, Math.max(crs.indexOf('"', quote + 1), quote + 1))
                : crs;
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name;
  }
}
