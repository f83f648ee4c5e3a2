package dev.sagitta.ipc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.Wire;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;

/** Sagitta's output as the official FlatBuffers classes see it. */
final class Written {
  final List<Part> parts = new ArrayList<>();

  /** The footer's FlatBuffer, or null for a stream. */
  final ByteBuffer footerBytes;

  /** One message, which starts at {@code offset} in the output. */
  record Part(int offset, ByteBuffer header, ByteBuffer body) {
    Message message() {
      return Message.getRootAsMessage(header);
    }

    /** Returns null unless this is a dictionary batch. */
    DictionaryBatch dictionary() {
      return message().headerType() == MessageHeader.DictionaryBatch
          ? (DictionaryBatch) message().header(new DictionaryBatch())
          : null;
    }

    RecordBatch batch() {
      return dictionary() == null
          ? (RecordBatch) message().header(new RecordBatch())
          : dictionary().data();
    }

    byte[] buffer(int index) {
      Buffer buffer = batch().buffers(index);
      byte[] bytes = new byte[(int) buffer.length()];
      body.get((int) buffer.offset(), bytes);
      return bytes;
    }
  }

  /** Takes the output apart, and checks its framing on the way. */
  Written(byte[] bytes) {
    ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    boolean file = bytes[0] == 'A';
    int at = file ? 8 : 0;
    while (all.getInt(at + 4) != 0) {
      assertThat(all.getInt(at)).as("continuation marker").isEqualTo(-1);
      ByteBuffer header = all.slice(at + 8, all.getInt(at + 4));
      int bodyAt = at + 8 + header.limit();
      ByteBuffer body = all.slice(bodyAt, (int) Message.getRootAsMessage(header).bodyLength());
      parts.add(new Part(at, header, body));
      at = bodyAt + body.limit();
    }
    assertThat(all.getInt(at)).as("end marker").isEqualTo(-1);
    at += 8;
    if (file) {
      assertThat(bytes).startsWith(Wire.text("ARROW1\0\0")).endsWith(Wire.text("ARROW1"));
      footerBytes = all.slice(at, all.getInt(bytes.length - 10)).order(ByteOrder.LITTLE_ENDIAN);
      at += footerBytes.limit() + 10;
    } else {
      footerBytes = null;
    }
    assertThat(at).as("size").isEqualTo(bytes.length);
  }

  Schema schema() {
    assertThat(parts.get(0).message().headerType()).isEqualTo(MessageHeader.Schema);
    return (Schema) parts.get(0).message().header(new Schema());
  }

  Footer footer() {
    return Footer.getRootAsFooter(footerBytes);
  }

  /** Returns the messages after the schema. */
  List<Part> batches() {
    return parts.subList(1, parts.size());
  }

  /** Describes each message after the schema: "dictionary 0: 3", "delta 0: 1" or "batch: 5". */
  List<String> outline() {
    List<String> lines = new ArrayList<>();
    for (Part part : batches()) {
      DictionaryBatch dictionary = part.dictionary();
      String kind =
          dictionary == null
              ? "batch"
              : (dictionary.isDelta() ? "delta " : "dictionary ") + dictionary.id();
      lines.add(kind + ": " + part.batch().length());
    }
    return lines;
  }
}
