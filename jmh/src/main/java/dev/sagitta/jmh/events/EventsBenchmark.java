package dev.sagitta.jmh.events;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.derive;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.type.Types.dictionary;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.utf8;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.jmh.BaseBenchmark;
import dev.sagitta.jmh.Title;
import dev.sagitta.jmh.report.SharedWithPeers;
import dev.sagitta.table.Aggregate;
import dev.sagitta.table.Column;
import dev.sagitta.table.Condition;
import dev.sagitta.table.Join;
import dev.sagitta.table.SortKey;
import dev.sagitta.table.Table;
import dev.sagitta.text.TextFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Everyday jobs on a table in memory, which Arrow C++ and Polars also do in peers.py. Every side
 * starts from the same Arrow files, and builds its whole result in memory.
 */
public class EventsBenchmark extends BaseBenchmark implements SharedWithPeers {
  @Param public Events table;

  @Param("1000000")
  public int rows;

  private EventFiles files;
  private byte[] plain;
  private byte[] lz4;
  private byte[] zstd;
  private Table events;
  private Table byId;
  private Table byEmail;
  private int[] randomRows;
  private String firstCity;

  @Setup
  public void setUp() throws IOException {
    files = EventFiles.of(table, rows);
    plain = files.read(EventFiles.PLAIN);
    lz4 = files.read(EventFiles.LZ4);
    zstd = files.read(EventFiles.ZSTD);
    events = tableFromIPC(plain);
    randomRows = tableFromIPC(files.read(EventFiles.RANDOM_ROWS)).column(0).toIntArray();
    byId = tableFromIPC(files.read(EventFiles.BY_ID));
    byEmail = tableFromIPC(files.read(EventFiles.BY_EMAIL));
    firstCity = events.row(0).getString("city");
  }

  @Benchmark
  @Title("Events, {table}: read LZ4")
  public Table readLz4Sagitta() {
    return tableFromIPC(lz4);
  }

  @Benchmark
  @Title("Events, {table}: read Zstandard")
  public Table readZstdSagitta() {
    return tableFromIPC(zstd);
  }

  @Benchmark
  @Title("Events, {table}: write plain")
  public byte[] writePlainSagitta() {
    return tableToIPC(events);
  }

  @Benchmark
  @Title("Events, {table}: write LZ4")
  public byte[] writeLz4Sagitta() {
    return tableToIPC(events, WriteOptions.stream().withCompression(Compression.LZ4_FRAME));
  }

  @Benchmark
  @Title("Events, {table}: write Zstandard")
  public byte[] writeZstdSagitta() {
    return tableToIPC(events, WriteOptions.stream().withCompression(Compression.ZSTD));
  }

  /** Opens the bytes anew, since a batch remembers the checks that it has passed. */
  @Benchmark
  @Title("Events, {table}: open and validate")
  public long validateSagitta() {
    Table opened = tableFromIPC(plain);
    opened.validate();
    return opened.numRows();
  }

  @Benchmark
  @Title("Events, {table}: sum of floats")
  public Object sumSagitta() {
    return events.column("amount").sum();
  }

  @Benchmark
  @Title("Events, {table}: mean of floats")
  public Object meanSagitta() {
    return events.column("amount").mean();
  }

  @Benchmark
  @Title("Events, {table}: min of floats")
  public Object minFloatSagitta() {
    return events.column("amount").min();
  }

  @Benchmark
  @Title("Events, {table}: max of integers")
  public Object maxIntegerSagitta() {
    return events.column("id").max();
  }

  @Benchmark
  @Title("Events, {table}: max of text")
  public Object maxTextSagitta() {
    return events.column("email").max();
  }

  @Benchmark
  @Title("Events, {table}: filter by a mask")
  public Table filterMaskSagitta() {
    return events.filter(events.column("flag"));
  }

  @Benchmark
  @Title("Events, {table}: filter by a condition on a number")
  public Table filterNumberSagitta() {
    return events.filter(Condition.greater("amount", 50));
  }

  @Benchmark
  @Title("Events, {table}: filter by a condition on text")
  public Table filterTextSagitta() {
    return events.filter(Condition.equal("city", firstCity));
  }

  @Benchmark
  @Title("Events, {table}: filter by a lambda on a number")
  public Table lambdaNumberSagitta() {
    return events.filter(row -> row.getDouble("amount", 0) > 50);
  }

  @Benchmark
  @Title("Events, {table}: filter by a lambda on text")
  public Table lambdaTextSagitta() {
    return events.filter(row -> firstCity.equals(row.getString("city")));
  }

  @Benchmark
  @Title("Events, {table}: derive a number by a lambda")
  public Table deriveSagitta() {
    return derive(
        events,
        field("gross", float64()),
        row -> row.isNull("amount") ? null : row.getDouble("amount") * 1.2);
  }

  @Benchmark
  @Title("Events, {table}: take at random")
  public Table takeSagitta() {
    return events.take(randomRows);
  }

  @Benchmark
  @Title("Events, {table}: sort by an integer")
  public Table sortIntegerSagitta() {
    return events.sort("id");
  }

  @Benchmark
  @Title("Events, {table}: sort by text")
  public Table sortTextSagitta() {
    return events.sort("email");
  }

  @Benchmark
  @Title("Events, {table}: sort by two keys")
  public Table sortTwoKeysSagitta() {
    return events.sort("city", "amount");
  }

  @Benchmark
  @Title("Events, {table}: top ten")
  public Table topTenSagitta() {
    return events.top(10, SortKey.descending("id"));
  }

  @Benchmark
  @Title("Events, {table}: group by text with few values")
  public Table groupFewSagitta() {
    return countAndSumBy("city");
  }

  @Benchmark
  @Title("Events, {table}: group by text with many values")
  public Table groupManySagitta() {
    return countAndSumBy("email");
  }

  @Benchmark
  @Title("Events, {table}: group by two keys")
  public Table groupTwoKeysSagitta() {
    return countAndSumBy("city", "level");
  }

  @Benchmark
  @Title("Events, {table}: median by group")
  public Table groupMedianSagitta() {
    return events.groupBy("city").aggregate(Aggregate.median("amount"));
  }

  @Benchmark
  @Title("Events, {table}: left join by an integer")
  public Table joinIntegerSagitta() {
    return events.join(byId, Join.left("id"));
  }

  @Benchmark
  @Title("Events, {table}: left join by text")
  public Table joinTextSagitta() {
    return events.join(byEmail, Join.left("email"));
  }

  @Benchmark
  @Title("Events, {table}: distinct text")
  public Table distinctSagitta() {
    return events.select("email").distinct();
  }

  @Benchmark
  @Title("Events, {table}: encode text as a dictionary")
  public Column encodeSagitta() {
    return events.column("city").cast(dictionary(utf8()));
  }

  @Benchmark
  @Title("Events, {table}: write CSV")
  public ByteArrayOutputStream csvSagitta() throws IOException {
    return write(TextFormat.csv());
  }

  @Benchmark
  @Title("Events, {table}: write JSON Lines")
  public ByteArrayOutputStream jsonLinesSagitta() throws IOException {
    return write(TextFormat.jsonLines());
  }

  private Table countAndSumBy(String... keys) {
    return events.groupBy(keys).aggregate(Aggregate.count(), Aggregate.sum("amount"));
  }

  private ByteArrayOutputStream write(TextFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(events, out);
    return out;
  }

  @Override
  public Path inputs() {
    return files.folder();
  }

  @Override
  public void save(Object answer, Path file) throws IOException {
    if (answer instanceof ByteArrayOutputStream text) {
      Files.write(file, text.toByteArray());
    } else if (answer instanceof byte[] stream) {
      Files.write(file, stream);
    } else if (answer instanceof Table result) {
      Files.write(file, tableToIPC(result));
    } else if (answer instanceof Column column) {
      save(Table.of(List.of(column)), file);
    } else {
      save(columnFromValues(List.of(answer)), file);
    }
  }
}
