package dev.sagitta.survey;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.utf8;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Collections.nCopies;
import static java.util.Collections.singletonList;
import static java.util.Collections.singletonMap;

import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import dev.sagitta.type.Metadata;
import dev.sagitta.variant.Variant;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Text at the edges of UTF-8 and Unicode, where the platforms' own classes disagree. */
final class TextSteps {
  private static final String PLACEHOLDER = "ZZZZ";

  /** Four bytes each: overlong forms, a surrogate, too high a code point, and broken sequences. */
  private static final int[] ILL_FORMED = {
    0x2E2EC0AF, 0x2EE080AF, 0xF08080AF, 0x2EEDA080, 0xF4908080, 0xF8888080, 0x2E2EE282, 0xF09F982E
  };

  private TextSteps() {}

  static void run(Transcript transcript) {
    for (int bytes : ILL_FORMED) {
      readIllFormed(transcript.about(Integer.toHexString(bytes)), bytes);
    }
    for (String last : new String[] {"\uD83D", "\uDE00", "\u00E9\uD83D", "\uD83D\uDE00"}) {
      List<String> values = new ArrayList<>(nCopies(99, "ascii"));
      values.add(last);
      transcript.note("built with " + last, () -> columnFromValues(values, utf8()));
    }
    transcript.note("widths", TextSteps::widths);
    Variant nested = Variant.of(singletonMap("a", Arrays.asList(1, 2)));
    for (String path : new String[] {"a[1]", "$['a'][0]", "a[\u0661]"}) {
      transcript.note("the path " + path, () -> follow(nested, path));
    }
  }

  private static void readIllFormed(Transcript transcript, int bytes) {
    Table value = withBytes(table("a", PLACEHOLDER), bytes);
    transcript.note("as a value", () -> value.column(0).getString(0));
    transcript.note("aligned", () -> TextFormat.table().format(value));
    transcript.note("CSV", () -> TextFormat.csv().format(value));
    transcript.note("as a name", () -> withBytes(table(PLACEHOLDER, "a"), bytes).column(0).name());
    Table labelled = table("a", "b").withMetadata(Metadata.of(PLACEHOLDER, PLACEHOLDER));
    Metadata metadata = withBytes(labelled, bytes).schema().metadata();
    transcript.note("as metadata", () -> metadata.key(0) + " " + metadata.value(0));
  }

  private static Table table(String name, String value) {
    return tableBuilder().column(name, singletonList(value)).build();
  }

  /** Writes a table, puts four bytes where each placeholder is, and reads the result. */
  private static Table withBytes(Table table, int bytes) {
    byte[] replacement = ByteBuffer.allocate(4).putInt(bytes).array();
    String written = new String(tableToIPC(table), ISO_8859_1);
    return tableFromIPC(
        written.replace(PLACEHOLDER, new String(replacement, ISO_8859_1)).getBytes(ISO_8859_1));
  }

  /** Aligns rows that hold the first two planes of Unicode, and emoji that are joined or tinted. */
  private static String widths() {
    List<String> rows = new ArrayList<>();
    for (int first = 0x300; first < 0x20000; first += 16) {
      StringBuilder row = new StringBuilder();
      for (int c = first; c < first + 16 && Character.getType(c) != Character.SURROGATE; c++) {
        row.appendCodePoint(c);
      }
      rows.add(row.toString());
    }
    for (int c = 0x1F900; c < 0x1FB00; c++) {
      String emoji = new String(Character.toChars(c));
      rows.add(emoji + "\uD83C\uDFFD\u200D" + emoji);
    }
    return TextFormat.table()
        .format(tableBuilder().column("a", rows).column("b", nCopies(rows.size(), "|")).build());
  }

  private static Object follow(Variant variant, String path) {
    try {
      return variant.at(path);
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }
}
