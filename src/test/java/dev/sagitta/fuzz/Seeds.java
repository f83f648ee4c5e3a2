package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import com.github.luben.zstd.Zstd;
import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Column;
import dev.sagitta.table.Table;
import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import dev.sagitta.testing.TestData;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.arrow.vector.types.UnionMode;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.Parameters;

/** Small valid inputs of every layout and codec, made from the project's own files. */
public final class Seeds {
  private Seeds() {}

  /** Writes the seeds of the target in the first argument to the folder in the second. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds =
        switch (arguments[0]) {
          case "Lz4" -> frames(Compression.LZ4_FRAME);
          case "Zstd" -> frames(Compression.ZSTD);
          case "Geometry" -> ValueSeeds.geometry();
          case "Variant" -> ValueSeeds.variants();
          case "Extensions" -> ValueSeeds.columns();
          case "Feather" -> ValueSeeds.feather();
          default -> ipc();
        };
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(folder.resolve("seed-" + i), seeds.get(i));
    }
  }

  static List<byte[]> ipc() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Column column :
        tableFromIPC(TestData.DIRECTORY.resolve("all-types.arrows")).toColumns().values()) {
      seeds.add(tableToIPC(Table.of(List.of(column.withName("c")))));
    }
    Table flights = tableFromIPC(TestData.DIRECTORY.resolve("flights.arrow"));
    Table few =
        flights.select("origin", "tags").head(4).rechunk(2).withMetadata(Metadata.of("k", "v"));
    seeds.add(tableToIPC(few, WriteOptions.file()));
    seeds.add(withDeltas());
    seeds.add(withShortLists());
    for (Compression compression : List.of(Compression.LZ4_FRAME, Compression.ZSTD)) {
      seeds.add(
          tableToIPC(
              flights.select("date", "destination"),
              WriteOptions.stream().withCompression(compression)));
      seeds.add(compress(compression, tableToIPC(few)));
      seeds.add(declaringItsCompressedSize(compression));
    }
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      tableToIPC(few, out, WriteOptions.file());
    }
    seeds.add(gzip.toByteArray());
    return seeds;
  }

  private static byte[] withDeltas() {
    return Wire.stream(
        RawMessage.schema(
            1, List.of(), RawField.of("d", new ArrowType.Int(16, true)).encoded(0, 8, false)),
        new RawBatch(2).ints(2, 7, null).dictionary(0),
        new RawBatch(1).ints(2, 8).delta(0),
        new RawBatch(3).ints(1, 2, null, 0).message(),
        new RawBatch(1).ints(2, 9).dictionary(0),
        new RawBatch(1).ints(1, 0).message());
  }

  /** Returns fixed-size lists that lack their last items, among them bools with no values. */
  private static byte[] withShortLists() {
    RawField union =
        RawField.of("u", new ArrowType.Union(UnionMode.Dense, new int[] {0}), RawField.int32("i"));
    RawField item =
        RawField.struct("item", RawField.of("b", new ArrowType.Bool()), RawField.utf8("s"), union);
    RawBatch batch =
        new RawBatch(2)
            .array(2, 1, Wire.bits("10"))
            .array(1, 0, Wire.none())
            .array(1, 1, Wire.bits("0"), Wire.none())
            .strings("a")
            .array(1, 0, Wire.numbers(1, 0), Wire.numbers(4, 0))
            .ints(4, 7);
    return Wire.stream(
        RawMessage.schema(RawField.of("l", new ArrowType.FixedSizeList(1), item)), batch.message());
  }

  private static byte[] declaringItsCompressedSize(Compression compression) {
    byte[] frame = compress(compression, new byte[100]);
    RawBatch batch =
        new RawBatch(25)
            .array(25, 0, Wire.none(), Wire.prefixed(frame.length, frame))
            .compression(compression == Compression.ZSTD ? 1 : 0, 0);
    return Wire.stream(RawMessage.schema(RawField.int32("i")), batch.message());
  }

  static List<byte[]> frames(Compression compression) throws IOException {
    byte[] content = Files.readAllBytes(TestData.DIRECTORY.resolve("flights.arrow"));
    List<byte[]> seeds = new ArrayList<>();
    for (int size : new int[] {0, 40, 600, content.length}) {
      byte[] part = Arrays.copyOf(content, size);
      byte[] frame = compress(compression, part);
      seeds.add(frame);
      seeds.add(Wire.concat(frame, Wire.numbers(4, 0x184D2A50, 4, 0), frame));
      seeds.add(compression == Compression.ZSTD ? Zstd.compress(part, 19) : linkedLz4(part));
    }
    return seeds;
  }

  private static byte[] linkedLz4(byte[] content) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out =
        new FramedLZ4CompressorOutputStream(
            frame, new Parameters(BlockSize.K64, false, false, true))) {
      out.write(content);
    }
    return frame.toByteArray();
  }

  private static byte[] compress(Compression compression, byte[] content) {
    return Codec.builtIn(compression).compress(content, 0, content.length);
  }
}
