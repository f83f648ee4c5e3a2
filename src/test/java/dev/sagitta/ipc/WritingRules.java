package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.Written.Part;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;

/** What holds for everything that Sagitta writes, checked with the official FlatBuffers classes. */
final class WritingRules {
  private WritingRules() {}

  static void check(byte[] bytes) {
    Written written = new Written(bytes);
    assertThat(written.schema().endianness()).isEqualTo(Endianness.Little);
    assertThat(written.schema().fieldsVector()).isNotNull();
    for (int i = 0; i < written.schema().fieldsLength(); i++) {
      spelledOut(written.schema().fields(i));
    }
    for (Part part : written.parts) {
      assertThat(part.message().version()).isEqualTo(MetadataVersion.V5);
      assertThat(part.header().limit() % 8).as("header size").isZero();
      assertThat(part.body().limit() % 8).as("body size").isZero();
    }
    boolean hasDecimals = tableFromIPC(bytes).schema().toString().contains("decimal");
    for (Part part : written.batches()) {
      alignedVectors(part);
      paddedBuffers(part, hasDecimals);
    }
    if (written.footerBytes != null) {
      footerAgrees(written);
      byte[] opening = Arrays.copyOfRange(bytes, 8, 16 + written.parts.get(0).header().limit());
      assertThat(tableFromIPC(opening).schema()).isEqualTo(tableFromIPC(bytes).schema());
    }
  }

  private static void spelledOut(Field field) {
    assertThat(field.name()).isNotNull();
    assertThat(field.childrenVector()).as("children").isNotNull();
    if (field.dictionary() != null) {
      assertThat(field.dictionary().indexType()).as("index type").isNotNull();
    }
    if (field.typeType() == Type.Union) {
      assertThat(((Union) field.type(new Union())).typeIdsLength())
          .isEqualTo(field.childrenLength());
    } else if (field.typeType() == Type.Map || field.typeType() == Type.RunEndEncoded) {
      assertThat(field.children(0).nullable()).as("entries or run ends nullable").isFalse();
    }
    if (field.typeType() == Type.Map) {
      assertThat(field.children(0).children(0).nullable()).as("keys nullable").isFalse();
    }
    for (int i = 0; i < field.childrenLength(); i++) {
      spelledOut(field.children(i));
    }
  }

  /** The verifiers of C++ and Rust demand this; the Java classes do not expose positions. */
  private static void alignedVectors(Part part) {
    ByteBuffer header = part.header().order(ByteOrder.LITTLE_ENDIAN);
    int message = header.getInt(0);
    assertThat(slot(header, message, 3) % 8).as("bodyLength").isZero();
    int batch = follow(header, message, 2);
    if (part.dictionary() != null) {
      assertThat(slot(header, batch, 0) % 8).as("id").isZero();
      batch = follow(header, batch, 1);
    }
    assertThat(slot(header, batch, 0) % 8).as("length").isZero();
    alignedElements(header, batch, 1, 2);
    if (slot(header, batch, 4) != 0) {
      alignedElements(header, batch, 4);
    }
  }

  private static void alignedElements(ByteBuffer bytes, int table, int... slots) {
    for (int slot : slots) {
      assertThat(slot(bytes, table, slot)).as("vector %d", slot).isNotZero();
      assertThat((follow(bytes, table, slot) + 4) % 8).as("vector %d", slot).isZero();
    }
  }

  /** Returns where a table's field lies, or 0 if it is absent. */
  private static int slot(ByteBuffer bytes, int table, int slot) {
    int vtable = table - bytes.getInt(table);
    int offset = 4 + 2 * slot < bytes.getShort(vtable) ? bytes.getShort(vtable + 4 + 2 * slot) : 0;
    return offset == 0 ? 0 : table + offset;
  }

  private static int follow(ByteBuffer bytes, int table, int slot) {
    int at = slot(bytes, table, slot);
    return at + bytes.getInt(at);
  }

  private static void paddedBuffers(Part part, boolean hasDecimals) {
    RecordBatch batch = part.batch();
    int at = 0;
    for (int i = 0; i < batch.buffersLength(); i++) {
      Buffer buffer = batch.buffers(i);
      assertThat(buffer.offset()).as("offset of buffer %d", i).isEqualTo(at);
      if (batch.compression() != null && buffer.length() > 0) {
        long declared = part.body().order(ByteOrder.LITTLE_ENDIAN).getLong(at);
        assertThat(buffer.length()).as("an empty buffer has no prefix").isGreaterThan(8);
        boolean mayBeDecimals = hasDecimals && declared % 16 == 0;
        assertThat(declared == -1 || declared > buffer.length() - 8 || mayBeDecimals)
            .as("stored, smaller or decimals")
            .isTrue();
      }
      for (at += (int) buffer.length(); at % 8 != 0; at++) {
        assertThat(part.body().get(at)).as("padding").isZero();
      }
    }
    assertThat(part.body().limit()).isEqualTo(at);
  }

  private static void footerAgrees(Written written) {
    Footer footer = written.footer();
    assertThat(footer.version()).isEqualTo(MetadataVersion.V5);
    alignedElements(written.footerBytes, written.footerBytes.getInt(0), 2, 3);
    Set<Long> started = new HashSet<>();
    int dictionaries = 0;
    int batches = 0;
    for (Part part : written.batches()) {
      Block block =
          part.dictionary() == null
              ? footer.recordBatches(batches++)
              : footer.dictionaries(dictionaries++);
      assertThat(block.offset()).isEqualTo(part.offset());
      assertThat(block.metaDataLength()).isEqualTo(8 + part.header().limit());
      assertThat(block.bodyLength()).isEqualTo(part.body().limit());
      if (part.dictionary() != null) {
        assertThat(part.dictionary().isDelta())
            .as("delta, since a file allows no replacement")
            .isEqualTo(!started.add(part.dictionary().id()));
      }
    }
    assertThat(footer.recordBatchesLength()).isEqualTo(batches);
    assertThat(footer.dictionariesLength()).isEqualTo(dictionaries);
  }

  /** Returns the options of both formats with each codec. */
  static List<WriteOptions> allOptions() {
    return Stream.of(WriteOptions.stream(), WriteOptions.file())
        .flatMap(format -> Stream.of(Compression.values()).map(format::withCompression))
        .toList();
  }

  static String describe(WriteOptions options) {
    return options.format() + " " + options.compression();
  }
}
