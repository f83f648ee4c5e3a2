package dev.sagitta.jmh.events;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableToIPC;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.jmh.ReferenceEncoder;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** A temporary folder with a table of events as streams: plain, and from the native encoders. */
public record EventFiles(Path folder) {
  public static final String PLAIN = "plain.arrows";
  static final String LZ4 = "lz4.arrows";
  static final String ZSTD = "zstd.arrows";
  static final String BY_ID = "by-id.arrows";
  static final String BY_EMAIL = "by-email.arrows";
  static final String RANDOM_ROWS = "random-rows.arrows";

  /** Writes the files once in a JVM. A system property carries their place to all class loaders. */
  public static EventFiles of(Events events, int rows) throws IOException {
    String key = Events.class.getName() + "." + events + "." + rows;
    if (System.getProperty(key) == null) {
      Path folder = Files.createTempDirectory("sagitta");
      folder.toFile().deleteOnExit();
      new EventFiles(folder).writeAll(events.table(rows), rows);
      System.setProperty(key, folder.toString());
    }
    return new EventFiles(Path.of(System.getProperty(key)));
  }

  public byte[] read(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private void writeAll(Table table, int rows) throws IOException {
    WriteOptions stream = WriteOptions.stream();
    write(PLAIN, table, stream);
    write(LZ4, table, stream.withCodec(new ReferenceEncoder(Compression.LZ4_FRAME)));
    write(ZSTD, table, stream.withCodec(new ReferenceEncoder(Compression.ZSTD)));
    write(BY_ID, lookup(table, "id"), stream);
    write(BY_EMAIL, lookup(table, "email"), stream);
    int[] randomRows = new Random(8).ints(rows, 0, rows).toArray();
    write(RANDOM_ROWS, Table.of(List.of(columnFromArray(randomRows).withName("row"))), stream);
  }

  /** Returns a table to join, with a row for up to a tenth as many keys as the events have rows. */
  private static Table lookup(Table events, String key) {
    return events
        .select(List.of(key, "time", "city"), List.of(key, "since", "home"))
        .distinct(key)
        .sample((int) events.numRows() / 10, 9);
  }

  private void write(String name, Table table, WriteOptions options) throws IOException {
    Files.write(folder.resolve(name), tableToIPC(table, options)).toFile().deleteOnExit();
  }
}
