package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.format.ForeignFormats;
import dev.sagitta.internal.format.Message;
import dev.sagitta.internal.io.Source;
import dev.sagitta.internal.memory.Bytes;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into messages. It does no I/O: it says how many bytes it wants next, and is given
 * exactly those. A message is an optional continuation marker, a length, metadata and a body.
 */
final class Framer {
  /** Zeros after a stream are end markers or padding. Endless zeros are neither. */
  private static final int MAX_END_MARKERS = 1 << 18;

  private final ReadOptions options;
  private Part part = Part.PREFIX;
  private long wanted = Integer.BYTES;
  private long position;
  private long messageStart;
  private int endMarkers;
  private @Nullable Message message;

  /** Starts between messages, at a position that errors count from. */
  Framer(ReadOptions options, long position) {
    this.options = options;
    this.position = position;
    this.messageStart = position;
  }

  long wanted() {
    return wanted;
  }

  boolean isBetweenMessages() {
    return part == Part.PREFIX;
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
  @Nullable Frame accept(Source piece) {
    if (part == Part.PREFIX) {
      messageStart = position;
    }
    position += piece.size();
    try {
      if (part == Part.BODY) {
        return complete(piece);
      } else if (part == Part.METADATA) {
        message = options.message(piece.readAll());
        expect(Part.BODY, message.bodyLength());
        return wanted == 0 ? complete(Source.EMPTY) : null;
      }
      length(piece.readAll().getInt(0));
      return null;
    } catch (ArrowException e) {
      throw e.orAt(ErrorPlace.unknown().withByteOffset(messageStart));
    }
  }

  private void length(int value) {
    if (part == Part.PREFIX && value == Message.CONTINUATION) {
      expect(Part.LENGTH, Integer.BYTES);
    } else if (value == 0) {
      if (++endMarkers > MAX_END_MARKERS) {
        throw new MalformedDataException(
            "expected a message or the end of the input, found only zeros for over 1 MiB");
      }
      expect(Part.PREFIX, Integer.BYTES);
    } else if (part == Part.PREFIX && ForeignFormats.isForeign(value)) {
      throw new MalformedDataException(
          "expected a message or the end of the input, found the bytes 0x"
              + Integer.toHexString(Integer.reverseBytes(value)));
    } else {
      Message.checkMetadataSize(value, options.maxMetadataBytes());
      expect(Part.METADATA, value);
    }
  }

  private Frame complete(Source body) {
    Frame frame = new Frame(requireNonNull(message), body);
    message = null;
    endMarkers = 0;
    expect(Part.PREFIX, Integer.BYTES);
    return frame;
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
