package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.ForeignFormats;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Splits a stream into messages, as {@link Framing} describes them. It does no I/O: {@link #wanted}
 * says how many bytes it needs next, and {@link #accept} is given exactly those.
 */
final class FrameReader {
  /** Zeros after a stream are read as end markers. This limit stops an input of endless zeros. */
  private static final int MAX_END_MARKERS = 1 << 18;

  private final ReadSettings settings;
  private Part part = Part.PREFIX;
  private long wanted = Framing.WORD_BYTES;
  private long position;
  private long messageStart;
  private int endMarkers;
  private @Nullable Message header;

  /** Starts between two messages. {@code position} is the offset of the first byte in the input. */
  FrameReader(ReadSettings settings, long position) {
    this.settings = settings;
    this.position = position;
    this.messageStart = position;
  }

  long wanted() {
    return wanted;
  }

  boolean isBetweenMessages() {
    return part == Part.PREFIX;
  }

  /** Tells whether the wanted bytes are the body of a record batch. */
  boolean wantsRecordBody() {
    return header != null && header.isRecordBatch();
  }

  /** Tells whether the last bytes completed an end marker. */
  boolean isAfterEndMarker() {
    return isBetweenMessages() && endMarkers > 0;
  }

  long position() {
    return position;
  }

  /** Returns where the latest message started. */
  long messageStart() {
    return messageStart;
  }

  /** Takes the wanted bytes, and returns the message that they complete, if any. */
  @Nullable IncomingMessage accept(Source piece) {
    if (part == Part.PREFIX) {
      messageStart = position;
    }
    position += piece.size();
    try {
      if (part == Part.BODY) {
        return complete(piece);
      } else if (part == Part.METADATA) {
        header = settings.decodeMessage(piece.readAll());
        expect(Part.BODY, header.bodyLength());
        return wanted == 0 ? complete(Source.EMPTY) : null;
      }
      acceptWord(piece.readAll().getInt(0));
      return null;
    } catch (ArrowException e) {
      throw e.orAt(ErrorPlace.unknown().withByteOffset(messageStart));
    }
  }

  /**
   * Takes a whole message in one step, from an input that lies in memory from its first byte on.
   * Returns null, having taken nothing, unless a complete message with a continuation marker comes
   * next.
   */
  @Nullable IncomingMessage acceptWhole(Bytes input) {
    int start = (int) position;
    int left = input.length() - start - Framing.PREFIX_BYTES;
    if (!isBetweenMessages() || left <= 0 || !Framing.isContinuation(input.getInt(start))) {
      return null;
    }
    int size = input.getInt(start + Framing.WORD_BYTES);
    if (size <= 0 || size > left) {
      return null;
    }
    Message whole;
    try {
      whole = settings.decodeMessage(input.slice(start + Framing.PREFIX_BYTES, size));
    } catch (ArrowException e) {
      throw e.orAt(ErrorPlace.unknown().withByteOffset(start));
    }
    if (whole.bodyLength() > left - size) {
      return null;
    }
    int bodyStart = start + Framing.PREFIX_BYTES + size;
    messageStart = start;
    position = bodyStart + whole.bodyLength();
    endMarkers = 0;
    return new IncomingMessage(whole, Source.of(input.slice(bodyStart, (int) whole.bodyLength())));
  }

  private void acceptWord(int value) {
    if (part == Part.PREFIX && Framing.isContinuation(value)) {
      expect(Part.LENGTH, Framing.WORD_BYTES);
    } else if (Framing.isEndMarker(value)) {
      if (++endMarkers > MAX_END_MARKERS) {
        throw new MalformedDataException(
            "expected a message or the end of the input, found only zeros for over 1 MiB");
      }
      expect(Part.PREFIX, Framing.WORD_BYTES);
    } else if (part == Part.PREFIX && ForeignFormats.isForeign(value)) {
      throw new MalformedDataException(
          "expected a message or the end of the input, found the bytes 0x"
              + Integer.toHexString(Integer.reverseBytes(value)));
    } else {
      Message.checkMetadataSize(value, settings.maxMetadataBytes);
      expect(Part.METADATA, value);
    }
  }

  private IncomingMessage complete(Source body) {
    IncomingMessage message = new IncomingMessage(requireNonNull(header), body);
    header = null;
    endMarkers = 0;
    expect(Part.PREFIX, Framing.WORD_BYTES);
    return message;
  }

  private void expect(Part next, long size) {
    part = next;
    wanted = size;
  }

  /**
   * Takes the last bytes of the input, fewer than were wanted, and throws if it ends mid-message.
   */
  void end(Source rest) {
    if (isBetweenMessages()
        && (rest.size() == 0 || (isAfterEndMarker() && isZero(rest.readAll())))) {
      return;
    }
    throw new MalformedDataException(
        "the input is truncated: expected "
            + wanted
            + " bytes of a message's "
            + part.name().toLowerCase(Locale.ROOT)
            + " at byte "
            + position
            + ", found "
            + rest.size());
  }

  private static boolean isZero(Bytes padding) {
    return Arrays.equals(padding.toArray(), new byte[padding.length()]);
  }

  private enum Part {
    PREFIX,
    LENGTH,
    METADATA,
    BODY
  }
}
