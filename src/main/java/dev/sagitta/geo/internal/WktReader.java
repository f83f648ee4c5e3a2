package dev.sagitta.geo.internal;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.UnsupportedFeatureException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.geo.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Reads well-known text in any case: ISO's form, and the extended one of PostGIS. Positions of
 * three or four numbers need no Z or ZM before them. The text is untrusted.
 */
public final class WktReader {
  private static final List<String> DIMENSION_WORDS = List.of("", "Z", "M", "ZM");
  private static final List<String> CURVED_TYPES =
      List.of(
          "CIRCULARSTRING",
          "COMPOUNDCURVE",
          "CURVEPOLYGON",
          "MULTICURVE",
          "MULTISURFACE",
          "POLYHEDRALSURFACE",
          "TIN",
          "TRIANGLE");
  private static final String EMPTY = "EMPTY";
  private static final int MAX_ORDINATES = 4;
  private static final int LONGEST_QUOTED = 24;

  private final String text;
  private int at;

  /** The next word, number or sign, in upper case. It is empty at the end of the text. */
  private String token = "";

  private int tokenStart;

  private WktReader(String text) {
    this.text = text;
    advance();
  }

  /** Returns the geometry that is all of this text. */
  public static Shape read(String text) {
    WktReader reader = new WktReader(text);
    int srid = reader.srid();
    Shape shape = reader.geometry(0, 1);
    if (!reader.token.isEmpty()) {
      throw reader.unexpected("the end");
    }
    return shape.withSrid(srid);
  }

  private int srid() {
    if (!take("SRID")) {
      return 0;
    }
    expect("=");
    double id = peekNumber();
    if (id != (int) id) {
      throw unexpected("an integer");
    }
    advance();
    expect(";");
    return (int) id;
  }

  /** Reads a geometry with its name. Unless it names dimensions, it has those of its collection. */
  private Shape geometry(int outerDimensions, int depth) {
    for (int type = Shape.POINT; type <= Shape.COLLECTION; type++) {
      String name = Shape.name(type, 0).toUpperCase(Locale.ROOT);
      // PostGIS writes the dimensions without a space before them, as in POINTM.
      int joined =
          token.startsWith(name) ? DIMENSION_WORDS.indexOf(token.substring(name.length())) : -1;
      if (joined >= 0 || (type == Shape.LINE_STRING && token.equals("LINEARRING"))) {
        advance();
        int dimensions = joined > 0 ? joined : dimensionWord();
        return body(type, dimensions == 0 ? outerDimensions : dimensions, depth);
      }
    }
    if (CURVED_TYPES.contains(token)) {
      throw new UnsupportedFeatureException(
          token
              + " is a curve or a surface; only points, line strings, polygons and their collections are supported");
    }
    throw unexpected("a geometry such as POINT");
  }

  private int dimensionWord() {
    int dimensions = Math.max(DIMENSION_WORDS.indexOf(token), 0);
    if (dimensions > 0) {
      advance();
    }
    return dimensions;
  }

  private Shape body(int type, int dimensions, int depth) {
    Shape.checkDepth(depth);
    if (take(EMPTY)) {
      return Shape.empty(type, dimensions);
    }
    expect("(");
    Shape shape =
        Shape.hasCoordinates(type) ? positions(type, dimensions) : parts(type, dimensions, depth);
    expect(")");
    return shape;
  }

  private Shape parts(int type, int dimensions, int depth) {
    List<Shape> parts = new ArrayList<>();
    do {
      if (type == Shape.COLLECTION) {
        parts.add(geometry(dimensions, depth + 1));
      } else if (type == Shape.MULTI_POINT && !token.equals("(") && !token.equals(EMPTY)) {
        parts.add(
            positions(
                Shape.POINT, dimensions)); // The older form has no parentheses around a point.
      } else {
        parts.add(body(Shape.partType(type), dimensions, depth + 1));
      }
    } while (take(","));
    return Shape.of(type, dimensions, parts);
  }

  /**
   * Reads a point's position, or a line string's. The first says how many numbers all of them have.
   */
  private Shape positions(int type, int namedDimensions) {
    double[] coordinates = new double[MAX_ORDINATES];
    int count = 0;
    int least = Shape.stride(namedDimensions);
    int most = namedDimensions == 0 ? MAX_ORDINATES : least;
    do {
      if (coordinates.length - count < MAX_ORDINATES) {
        coordinates =
            Arrays.copyOf(coordinates, Heap.arrayLength(2L * coordinates.length, Double.BYTES));
      }
      int ordinates = 0;
      for (;
          ordinates < least || (ordinates < most && !token.equals(",") && !token.equals(")"));
          ordinates++) {
        coordinates[count++] = peekNumber();
        advance();
      }
      least = ordinates;
      most = ordinates;
    } while (type != Shape.POINT && take(","));
    int implied = most == MAX_ORDINATES ? Shape.Z | Shape.M : most == 2 ? 0 : Shape.Z;
    return Shape.of(
        type, namedDimensions == 0 ? implied : namedDimensions, Arrays.copyOf(coordinates, count));
  }

  private double peekNumber() {
    boolean isNegative = token.startsWith("-");
    String unsigned = isNegative || token.startsWith("+") ? token.substring(1) : token;
    if (unsigned.equals("NAN")) {
      return Double.NaN;
    } else if (unsigned.equals("INF") || unsigned.equals("INFINITY")) {
      return isNegative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    try {
      // Java would also take hexadecimal numbers, and a D or an F at the end.
      if (token.indexOf('X') < 0 && !token.endsWith("D") && !token.endsWith("F")) {
        double number = Double.parseDouble(token);
        if (Double.isInfinite(number)) {
          throw unexpected("a number that a double holds");
        }
        return number;
      }
    } catch (NumberFormatException e) {
      // The error below says where it is.
    }
    throw unexpected("a number");
  }

  private boolean take(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  private void expect(String wanted) {
    if (!take(wanted)) {
      throw unexpected('"' + wanted + '"');
    }
  }

  private void advance() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    tokenStart = at;
    while (at < text.length() && isInWord(text.charAt(at))) {
      at++;
    }
    // JTS writes no space between the dimensions and EMPTY.
    boolean endsInEmpty =
        at - tokenStart > EMPTY.length() && text.startsWith(EMPTY, at - EMPTY.length());
    at = endsInEmpty ? at - EMPTY.length() : Math.min(Math.max(at, tokenStart + 1), text.length());
    token = text.substring(tokenStart, at).toUpperCase(Locale.ROOT);
  }

  private static boolean isInWord(char c) {
    return c <= 'z' && (Character.isLetterOrDigit(c) || c == '.' || c == '-' || c == '+');
  }

  private ArrowException unexpected(String expected) {
    String found =
        token.isEmpty()
            ? "the end"
            : '"' + text.substring(tokenStart, Math.min(at, tokenStart + LONGEST_QUOTED)) + '"';
    return new MalformedDataException(
        "malformed WKT at character " + tokenStart + ": expected " + expected + ", found " + found);
  }
}
