package dev.sagitta.cli;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.FileRole;
import dev.sagitta.ipc.internal.format.FeatherFooter;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.text.internal.DisplayWidth;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files behind the names of files and directories. */
final class Shards {
  private static final int NAMES_IN_NOTE = 5;
  private static final int PADDED_DIGITS = 20;
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  final List<InputFile> files = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  /** Takes files, which keep their order, and directories, which stand for their Arrow files. */
  Shards(List<String> names) throws IOException {
    for (String name : names) {
      InputFile input = new InputFile(name);
      if (input.isDirectory()) {
        addDirectory(input.path);
      } else {
        files.add(input);
      }
    }
  }

  private void addDirectory(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(directory)) {
      listing.forEach(entries::add);
    }
    entries.sort(Comparator.comparing(Shards::withPaddedNumbers).thenComparing(Path::toString));
    int before = files.size();
    for (Path entry : entries) {
      String name = entry.getFileName().toString();
      FileRole role = FileRole.of(name);
      if (role == FileRole.HIDDEN) {
        // Checksums and markers are not worth a note, but rows that are left out are.
        if (isShard(entry, FileRole.of(name.substring(1)))) {
          skipped.add(name);
        }
      } else if (isShard(entry, role)) {
        files.add(new InputFile(entry));
      } else {
        skipped.add(Files.isDirectory(entry) ? name + "/" : name);
      }
    }
    if (files.size() == before) {
      throw new IOException(
          directory
              + ": has no Arrow file"
              + (skipped.isEmpty() ? "" : ", only " + skippedNames()));
    }
  }

  /** Returns a key by which part-2 sorts before part-10. */
  private static String withPaddedNumbers(Path path) {
    String name = path.getFileName().toString();
    StringBuilder key = new StringBuilder();
    int done = 0;
    for (Matcher number = NUMBER.matcher(name); number.find(); done = number.start()) {
      key.append(name, done, number.start());
      key.append(DisplayWidth.repeat('0', Math.max(PADDED_DIGITS - number.group().length(), 0)));
    }
    return key.append(name, done, name.length()).toString();
  }

  /**
   * A file with an Arrow name counts even if it is damaged, so that its rows are not lost unseen.
   */
  private static boolean isShard(Path path, FileRole role) throws IOException {
    if (Files.isDirectory(path) || role == FileRole.CACHE) {
      return false;
    } else if (role == FileRole.ARROW) {
      return true;
    } else if (!Files.isRegularFile(path)) {
      return false;
    }
    byte[] start = new byte[Footer.MAGIC_BYTES];
    try (InputStream in = Files.newInputStream(path)) {
      return in.read(start) == start.length
          && (Footer.hasMagic(Bytes.of(start), 0)
              || FeatherFooter.hasMagic(Bytes.of(start), 0)
              || Framing.isContinuation(Bytes.of(start).getInt(0)));
    }
  }

  private String skippedNames() {
    int more = skipped.size() - NAMES_IN_NOTE;
    return String.join(", ", skipped.subList(0, Math.min(skipped.size(), NAMES_IN_NOTE)))
        + (more > 0 ? " and " + more + " more" : "");
  }

  void printNotes(StatusLine status) {
    if (!skipped.isEmpty()) {
      status.message("left out " + skippedNames());
    }
  }
}
