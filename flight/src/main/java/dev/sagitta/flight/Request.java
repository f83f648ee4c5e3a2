package dev.sagitta.flight;

import com.google.protobuf.WireFormat;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.ipc.EncodedMessage;
import io.grpc.Drainable;
import io.grpc.KnownLength;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A message on its way to gRPC. An IPC body follows its other fields, and is copied only into
 * gRPC's buffers.
 */
final class Request extends InputStream implements KnownLength, Drainable {
  /** The number of the field of {@code FlightData} that has the IPC body. */
  static final int BODY = 1000;

  private final byte[] fields;
  private final @Nullable EncodedMessage body;

  /** What is left to read, once a transport has begun. */
  private @Nullable ByteArrayInputStream rest;

  private Request(byte[] fields, @Nullable EncodedMessage body) {
    this.fields = fields;
    this.body = body;
  }

  /** Returns what makes the request, which gRPC may ask for more than once. */
  static Supplier<Request> of(byte[] message) {
    return () -> new Request(message, null);
  }

  /** Does the same for a {@code FlightData} of these fields and an IPC message. */
  static Supplier<Request> of(ProtoWriter fields, EncodedMessage message) {
    fields.bytes(2, message.header());
    long size = message.bodySize();
    if (size > Integer.MAX_VALUE - fields.toBytes().length - Long.BYTES) {
      throw new LimitExceededException("a message of " + size + " bytes is too large for gRPC");
    } else if (size > 0) {
      fields.add(
          out -> {
            out.writeTag(BODY, WireFormat.WIRETYPE_LENGTH_DELIMITED);
            out.writeUInt32NoTag((int) size);
          });
    }
    byte[] start = fields.toBytes();
    return () -> new Request(start, message);
  }

  @Override
  public int available() {
    return rest != null
        ? rest.available()
        : fields.length + (body == null ? 0 : (int) body.bodySize());
  }

  @Override
  public int drainTo(OutputStream target) throws IOException {
    int size = available();
    if (rest != null) {
      byte[] left = new byte[size];
      target.write(left, 0, Math.max(rest.read(left, 0, size), 0));
      return size;
    }
    target.write(fields);
    if (body != null) {
      body.writeBodyTo(target);
    }
    rest = new ByteArrayInputStream(new byte[0]);
    return size;
  }

  private InputStream rest() throws IOException {
    if (rest == null) {
      ByteArrayOutputStream all = new ByteArrayOutputStream(available());
      drainTo(all);
      rest = new ByteArrayInputStream(all.toByteArray());
    }
    return rest;
  }

  @Override
  public int read() throws IOException {
    return rest().read();
  }

  @Override
  public int read(byte[] target, int offset, int count) throws IOException {
    return rest().read(target, offset, count);
  }
}
