package dev.sagitta.ipc.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * The content of gzip members (RFC 1952). The JDK's own stream takes a damaged header of any member
 * but the first for the end of the data, and recurses once for each member.
 */
final class GzipInputStream extends InputStream {
  private static final int HAS_HEADER_CHECKSUM = 1 << 1;
  private static final int HAS_EXTRA = 1 << 2;
  private static final int HAS_NAME = 1 << 3;
  private static final int HAS_COMMENT = 1 << 4;
  private static final int FIRST_RESERVED_FLAG = 1 << 5;
  private static final int TIME_AND_SYSTEM_BYTES = 6;

  private final Input compressed;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private boolean inMember;

  GzipInputStream(Input compressed) {
    this.compressed = compressed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int count) throws IOException {
    int inflated = 0;
    while (inflated == 0 && count > 0) {
      if (!inMember && !startMember()) {
        return -1;
      }
      inflated = inflate(target, offset, count);
      if (inflated == 0 && inflater.finished()) {
        endMember();
      } else if (inflated == 0 && !hasBytes()) {
        throw new EOFException();
      }
    }
    return inflated;
  }

  private int inflate(byte[] target, int offset, int count) throws ZipException {
    try {
      inflater.setInput(buffer, at, end - at);
      int inflated = inflater.inflate(target, offset, count);
      at = end - inflater.getRemaining();
      checksum.update(target, offset, inflated);
      return inflated;
    } catch (DataFormatException e) {
      throw new ZipException(e.getMessage());
    }
  }

  /** Reads past a member's header, or returns false if only padding is left. */
  private boolean startMember() throws IOException {
    while (hasBytes() && buffer[at] == 0) {
      at++;
    }
    if (!hasBytes()) {
      return false;
    }
    int flags = readLittleEndian(3) == Wrapper.GZIP ? readLittleEndian(1) : FIRST_RESERVED_FLAG;
    if (flags >= FIRST_RESERVED_FLAG) {
      throw new ZipException("expected the header of a member, or the end of the input");
    }
    skipBytes(TIME_AND_SYSTEM_BYTES);
    skipBytes((flags & HAS_EXTRA) == 0 ? 0 : readLittleEndian(2));
    for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
      texts -= readLittleEndian(1) == 0 ? 1 : 0;
    }
    skipBytes((flags & HAS_HEADER_CHECKSUM) == 0 ? 0 : 2);
    inflater.reset();
    checksum.reset();
    inMember = true;
    return true;
  }

  private void endMember() throws IOException {
    if (readLittleEndian(4) != (int) checksum.getValue()
        || readLittleEndian(4) != (int) inflater.getBytesWritten()) {
      throw new ZipException("a member does not match its checksum or size");
    }
    inMember = false;
  }

  private void skipBytes(int count) throws EOFException {
    for (int i = 0; i < count; i++) {
      readLittleEndian(1);
    }
  }

  private int readLittleEndian(int bytes) throws EOFException {
    int value = 0;
    for (int i = 0; i < bytes; i++) {
      if (!hasBytes()) {
        throw new EOFException();
      }
      value |= (buffer[at++] & 0xFF) << (Byte.SIZE * i);
    }
    return value;
  }

  private boolean hasBytes() {
    if (at == end) {
      at = 0;
      end = Math.max(compressed.read(buffer, 0, buffer.length), 0);
    }
    return at < end;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
