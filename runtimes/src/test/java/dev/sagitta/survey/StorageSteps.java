package dev.sagitta.survey;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.archive.BundleWriter;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.BatchFile;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.BatchWriter;
import dev.sagitta.ipc.PushDecoder;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files, buffers, threads and archives, which each platform has native code for. */
final class StorageSteps {
  private static final Table TABLE =
      tableBuilder().column("n", LongStream.range(0, 3000).toArray()).build().rechunk(1000);

  private StorageSteps() {}

  static void run(Transcript transcript, File folder) {
    File file = new File(folder, "numbers.arrow");
    transcript.note("a new file", () -> writeBatches(file));
    for (String permissions : new String[] {"rw-------", "rw-r--r--"}) {
      transcript.note("replacing a file that is " + permissions, () -> replace(file, permissions));
    }
    transcript.note("what is left in the folder", () -> Arrays.asList(folder.list()));
    transcript.note("reusing memory", () -> sumWithReuse(file));
    transcript.note("on threads", StorageSteps::onThreads);
    transcript.note(
        "deep types on a thread's own stack",
        () -> CompletableFuture.supplyAsync(StorageSteps::deeplyNested).get());
    transcript.note("pushed", StorageSteps::pushed);

    byte[] stream = tableToIPC(TABLE);
    ByteBuffer direct = ByteBuffer.allocateDirect(3 + stream.length).put(new byte[3]).put(stream);
    ByteBuffer heap = ByteBuffer.allocate(3 + stream.length).put(new byte[3]).put(stream);
    for (ByteBuffer buffer :
        Arrays.asList(direct, heap, direct.asReadOnlyBuffer(), heap.asReadOnlyBuffer())) {
      buffer.position(3);
      transcript.note(
          "exported from a buffer",
          () -> Arrays.hashCode(tableFromIPC(buffer.slice()).column(0).toLongArray()));
    }

    transcript.note("gzip", () -> tableFromIPC(gzip(stream)));
    transcript.note("gzip cut short", () -> tableFromIPC(Arrays.copyOf(gzip(stream), 900)));
    transcript.note("an empty bundle", () -> entriesOf(bundle()));
    transcript.note("a bundle", () -> entriesOf(bundle("a.arrow", "d/\u00E5\uD83D\uDE00.arrow")));
    transcript.note("a name in code page 437", () -> entriesOf(zipWithEveryByteInItsName(stream)));
  }

  private static Table writeBatches(File file) throws IOException {
    try (BatchWriter writer = BatchWriter.open(file, TABLE.schema(), WriteOptions.file())) {
      writer.write(TABLE);
      writer.finish();
    }
    try (BatchFile batches = BatchFile.open(file)) {
      return batches.batch(2).toTable();
    }
  }

  private static Object replace(File file, String permissions) throws IOException {
    Files.setPosixFilePermissions(file.toPath(), PosixFilePermissions.fromString(permissions));
    tableToIPC(tableFromIPC(file), file, WriteOptions.file());
    return Arrays.asList(tableFromIPC(file), Files.getPosixFilePermissions(file.toPath()).size());
  }

  private static long sumWithReuse(File file) throws IOException {
    long sum = 0;
    try (BatchReader reader =
        BatchReader.open(file, ReadOptions.defaults().withMemoryReuse(true))) {
      for (RecordBatch batch : reader) {
        sum += batch.toTable().column(0).longStream().sum();
      }
    }
    return sum;
  }

  private static Table onThreads() {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      WriteOptions options =
          WriteOptions.stream().withCompression(Compression.ZSTD).withExecutor(threads);
      return tableFromIPC(tableToIPC(TABLE, options), ReadOptions.defaults().withExecutor(threads));
    } finally {
      threads.shutdown();
    }
  }

  private static String deeplyNested() {
    Object value = 1;
    for (int depth = 1; depth < 64; depth++) {
      value = Collections.singletonList(value);
    }
    Table table = tableBuilder().column("deep", new Object[] {value, value}).build();
    return TextFormat.json().format(tableFromIPC(tableToIPC(table)).sort("deep").distinct());
  }

  private static Table pushed() {
    byte[] stream = tableToIPC(TABLE);
    PushDecoder decoder = new PushDecoder();
    List<RecordBatch> batches = new ArrayList<>();
    for (int at = 0; at < stream.length; at += 777) {
      batches.addAll(
          decoder.feed(Arrays.copyOfRange(stream, at, Math.min(at + 777, stream.length))));
    }
    batches.addAll(decoder.finish());
    return Table.of(TABLE.schema(), batches);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] bundle(String... names) throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (BundleWriter bundle = BundleWriter.open(zip)) {
      for (String name : names) {
        bundle.write(name, TABLE);
        bundle.store("stored/" + name, TABLE, WriteOptions.stream());
      }
      bundle.finish();
    }
    return zip.toByteArray();
  }

  private static byte[] zipWithEveryByteInItsName(byte[] content) throws IOException {
    StringBuilder name = new StringBuilder();
    for (char c = 1; c <= 0xFF; c++) {
      name.append(c);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, ISO_8859_1)) {
      zip.putNextEntry(new ZipEntry(name + ".arrows"));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  private static List<Object> entriesOf(byte[] zip) throws IOException {
    List<Object> entries = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(new ByteArrayInputStream(zip))) {
      while (bundle.next()) {
        entries.add(bundle.name());
        entries.add(bundle.readTable());
      }
    }
    return entries;
  }
}
