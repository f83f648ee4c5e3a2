package dev.sagitta.table.internal.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Reads and writes what R's {@code serialize(ascii = TRUE)} gives: a header, then one number or
 * string on each line. It takes data, and throws {@link Unreadable} at code and environments.
 */
final class RSerialization {
  private static final int SYMBOL = 1;
  private static final int PAIR = 2;
  private static final int LOGICALS = 10;
  private static final int INTEGERS = 13;
  private static final int DOUBLES = 14;
  private static final int COMPLEX_NUMBERS = 15;
  private static final int POINTER = 22;
  private static final int BYTES = 24;

  /** A vector in a compact form, such as 1:10. It holds its class, its state and its attributes. */
  private static final int COMPACT = 238;

  private static final int NULL = 254;
  private static final int REFERENCE = 255;

  private static final int IS_OBJECT = 1 << 8;
  private static final int HAS_ATTRIBUTES = 1 << 9;
  private static final int HAS_TAG = 1 << 10;

  /** Bounds the work of comparing values that refer to one symbol many times. */
  private static final int MAX_SYMBOL_LENGTH = 256;

  private final String text;
  private int at;
  private int parts;

  /** The objects that a later one may refer to by their number. */
  private final List<RValue> referable = new ArrayList<>();

  final String header;
  final RValue root;

  private RSerialization(String text) {
    Unreadable.unless(text.length() <= Unreadable.MAX_LENGTH);
    this.text = text;
    Unreadable.unless(line().equals("A"));
    int version = integer();
    Unreadable.unless(version == 2 || version == 3);
    // Two versions of R follow, and in version 3 the length and the name of the native encoding.
    lines(version == 2 ? 2 : 4);
    this.header = text.substring(0, at);
    this.root = value(0);
  }

  /** Parses a value. R's arrow package compresses a large one, and serializes the bytes again. */
  static RSerialization parse(String text) {
    RSerialization outer = new RSerialization(text);
    return outer.root.type() == BYTES ? new RSerialization(inflate(outer.root.atoms())) : outer;
  }

  private static String inflate(List<String> hexBytes) {
    Inflater inflater = new Inflater();
    try {
      byte[] compressed = new byte[hexBytes.size()];
      for (int i = 0; i < compressed.length; i++) {
        compressed[i] = (byte) Integer.parseInt(hexBytes.get(i), 16);
      }
      inflater.setInput(compressed);
      StringBuilder inflated = new StringBuilder();
      byte[] block = new byte[1 << 13];
      while (!inflater.finished()) {
        int length = inflater.inflate(block);
        Unreadable.unless(
            (length > 0 || inflater.finished()) && inflated.length() <= Unreadable.MAX_LENGTH);
        inflated.append(new String(block, 0, length, ISO_8859_1));
      }
      return inflated.toString();
    } catch (DataFormatException | NumberFormatException e) {
      throw new Unreadable();
    } finally {
      inflater.end();
    }
  }

  private RValue value(int depth) {
    Unreadable.unless(depth < Unreadable.MAX_DEPTH);
    int flags = integer();
    List<String> atoms = List.of();
    List<RValue> items = List.of();
    switch (flags & 0xFF) {
      case NULL -> {
        return RValue.NULL;
      }
      case REFERENCE -> {
        int number = flags >>> 8;
        Unreadable.unless(number > 0 && number <= referable.size());
        Unreadable.unless(referable.get(number - 1).type() == SYMBOL);
        return referable.get(number - 1);
      }
      case SYMBOL -> {
        String name = Objects.toString(value(depth + 1).characters(), "NA");
        Unreadable.unless(name.length() <= MAX_SYMBOL_LENGTH);
        referable.add(symbol(name));
        return symbol(name);
      }
      case RValue.CHARACTERS -> {
        String length = line();
        atoms = length.equals("-1") ? List.of(length) : List.of(length, line());
      }
      case PAIR -> {
        Unreadable.unless((flags & HAS_ATTRIBUTES) == 0);
        items = values((flags & HAS_TAG) == 0 ? 2 : 3, depth);
      }
      case POINTER -> {
        referable.add(RValue.NULL);
        items = values(2, depth);
      }
      case COMPACT -> items = values(3, depth);
      case LOGICALS, INTEGERS, DOUBLES, BYTES -> atoms = lines(integer());
      case COMPLEX_NUMBERS -> atoms = lines(2L * integer());
      case RValue.STRINGS, RValue.LIST -> items = values(integer(), depth);
      default -> throw new Unreadable();
    }
    boolean hasAttributes = (flags & HAS_ATTRIBUTES) != 0 && (flags & 0xFF) != COMPACT;
    Map<String, RValue> attributes = hasAttributes ? attributes(depth) : Map.of();
    return new RValue(flags & ~(HAS_ATTRIBUTES | IS_OBJECT), atoms, items, attributes);
  }

  /** Reads a chain of pairs, each with a name and a value. */
  private Map<String, RValue> attributes(int depth) {
    Map<String, RValue> attributes = new LinkedHashMap<>();
    for (int flags = integer(); flags != NULL; flags = integer()) {
      Unreadable.unless((flags & (0xFF | HAS_ATTRIBUTES | HAS_TAG)) == (PAIR | HAS_TAG));
      RValue name = value(depth + 1);
      Unreadable.unless(name.type() == SYMBOL);
      attributes.put(name.atoms().get(0), value(depth + 1));
    }
    return attributes;
  }

  private static RValue symbol(String name) {
    return new RValue(SYMBOL, List.of(name), List.of(), Map.of());
  }

  private List<RValue> values(int count, int depth) {
    List<RValue> values = new ArrayList<>();
    while (values.size() != count) {
      values.add(value(depth + 1));
    }
    return values;
  }

  private List<String> lines(long count) {
    List<String> lines = new ArrayList<>();
    while (lines.size() != count) {
      lines.add(line());
    }
    return lines;
  }

  private int integer() {
    try {
      return Integer.parseInt(line());
    } catch (NumberFormatException e) {
      throw new Unreadable();
    }
  }

  private String line() {
    int start = at;
    at = text.indexOf('\n', start) + 1;
    Unreadable.unless(at > 0 && parts++ < Unreadable.MAX_PARTS);
    return text.substring(start, at - 1);
  }

  /** Returns the text of a value, to follow a header. */
  static String format(RValue value) {
    Writer writer = new Writer();
    writer.write(value);
    return writer.out.toString();
  }

  private static final class Writer {
    final StringBuilder out = new StringBuilder();
    private final Map<String, Integer> symbols = new HashMap<>();
    private int referables;

    void write(RValue value) {
      if (value.type() == SYMBOL) {
        writeSymbol(value.atoms().get(0));
        return;
      }
      Map<String, RValue> attributes = value.attributes();
      line(
          value.flags()
              | (attributes.isEmpty() ? 0 : HAS_ATTRIBUTES)
              | (attributes.containsKey("class") ? IS_OBJECT : 0));
      switch (value.type()) {
        case POINTER -> referables++;
        case LOGICALS, INTEGERS, DOUBLES, BYTES -> line(value.atoms().size());
        case COMPLEX_NUMBERS -> line(value.atoms().size() / 2);
        case RValue.STRINGS, RValue.LIST -> line(value.items().size());
        default -> {}
      }
      value.atoms().forEach(this::line);
      value.items().forEach(this::write);
      for (Map.Entry<String, RValue> attribute : attributes.entrySet()) {
        line(PAIR | HAS_TAG);
        writeSymbol(attribute.getKey());
        write(attribute.getValue());
      }
      if (!attributes.isEmpty()) {
        line(NULL);
      }
    }

    private void writeSymbol(String name) {
      Integer number = symbols.get(name);
      if (number == null) {
        symbols.put(name, ++referables);
        line(SYMBOL);
        write(RValue.ofCharacters(name));
      } else {
        line(number << 8 | REFERENCE);
      }
    }

    private void line(Object atom) {
      out.append(atom).append('\n');
    }
  }
}
