package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.ErrorReason;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.Footer;
import dev.sagitta.ipc.internal.format.ForeignFormats;
import dev.sagitta.ipc.internal.format.Framing;
import dev.sagitta.ipc.internal.format.Message;
import dev.sagitta.ipc.internal.io.Source;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Splits a stream into messages, as {@link Framing} describes them. It does no I/O: {@link #wanted}
 * says how many bytes it needs next, and {@link #accept} is given exactly those.
 */
final class FrameReader {
  /** End markers, zeros and line breaks may follow a stream. This limit stops endless ones. */
  private static final int MAX_FILLER_BYTES = 1 << 20;

  private final ReadSettings settings;
  private Part part = Part.PREFIX;
  private long wanted = Framing.WORD_BYTES;
  private long position;
  private long messageStart;
  private long messageEnd;
  private boolean afterEndMarker;

  /** Whether the latest message had a continuation marker, as all have since Arrow 0.15. */
  private boolean usesContinuation;

  /** Whether the latest prefix, of a message or an end marker, had a continuation marker. */
  private boolean hadContinuation;

  /** The first bytes of a prefix, if they came in one word with line breaks. */
  private int carried;

  private @Nullable Message header;

  /** Starts between two messages. {@code position} is the offset of the first byte in the input. */
  FrameReader(ReadSettings settings, long position) {
    this.settings = settings;
    this.position = position;
    this.messageStart = position;
    this.messageEnd = position;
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
    return afterEndMarker;
  }

  /**
   * Tells whether the latest end marker is only four zeros, in a stream whose own would start with
   * a continuation marker.
   */
  boolean isAfterBareZeros() {
    return usesContinuation && !hadContinuation;
  }

  /** Tells whether these bytes, which follow an end marker, may lead to more Arrow data. */
  boolean mayContinueWith(Bytes next) {
    if (next.length() < Framing.WORD_BYTES) {
      return next.length() > 0 && next.getByte(0) == -1;
    }
    int word = next.getInt(0);
    return Framing.isContinuation(word)
        || Framing.isEndMarker(word)
        || Framing.isLineBreak(next.getByte(0))
        || Footer.hasMagic(next, 0)
        || (!usesContinuation && !ForeignFormats.isForeign(word));
  }

  long position() {
    return position;
  }

  /** Returns how many bytes have been taken since the latest complete message. */
  long bytesAfterMessage() {
    return position - messageEnd;
  }

  /** Returns where the latest message started. */
  long messageStart() {
    return messageStart;
  }

  /** Takes the wanted bytes, and returns the message that they complete, if any. */
  @Nullable IncomingMessage accept(Source piece) {
    if (part == Part.PREFIX) {
      messageStart = position + wanted - Framing.WORD_BYTES;
    }
    position += piece.size();
    afterEndMarker = false;
    try {
      if (part == Part.BODY) {
        return complete(piece);
      } else if (part == Part.METADATA) {
        header = settings.decodeMessage(piece.readAll());
        expect(Part.BODY, header.bodyLength());
        return wanted == 0 ? complete(Source.EMPTY) : null;
      }
      acceptWord(completeWord(piece.readAll()));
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
    if (!isBetweenMessages()
        || wanted < Framing.WORD_BYTES
        || left <= 0
        || !Framing.isContinuation(input.getInt(start))) {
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
    messageEnd = position;
    afterEndMarker = false;
    usesContinuation = true;
    return new IncomingMessage(whole, Source.of(input.slice(bodyStart, (int) whole.bodyLength())));
  }

  private int completeWord(Bytes rest) {
    if (rest.length() == Framing.WORD_BYTES) {
      return rest.getInt(0);
    }
    int word = carried;
    for (int i = 0; i < rest.length(); i++) {
      word |= (rest.getByte(i) & 0xFF) << (Byte.SIZE * (Framing.WORD_BYTES - rest.length() + i));
    }
    return word;
  }

  private void acceptWord(int value) {
    if (part == Part.PREFIX && Framing.isContinuation(value)) {
      expect(Part.LENGTH, Framing.WORD_BYTES);
    } else if (Framing.isEndMarker(value)) {
      afterEndMarker = true;
      hadContinuation = part == Part.LENGTH;
      skipFiller(Framing.WORD_BYTES, 0);
    } else if (part == Part.PREFIX && messageEnd > 0 && Framing.isLineBreak((byte) value)) {
      // Metadata is padded to a multiple of 4 bytes, so no length starts like this.
      skipFiller(1, value >>> Byte.SIZE);
    } else if (part == Part.PREFIX && ForeignFormats.isForeign(value)) {
      throw new MalformedDataException(
          "expected a message or the end of the input, found the bytes 0x"
              + Integer.toHexString(Integer.reverseBytes(value)));
    } else {
      usesContinuation = part == Part.LENGTH;
      Message.checkMetadataSize(value, settings.maxMetadataBytes);
      expect(Part.METADATA, value);
    }
  }

  /**
   * Drops the first bytes of a word, and keeps its {@code rest} as the start of the next prefix.
   */
  private void skipFiller(int dropped, int rest) {
    if (bytesAfterMessage() > MAX_FILLER_BYTES) {
      throw new MalformedDataException(
          "expected a message or the end of the input, found only zeros or line breaks for over 1 MiB");
    }
    carried = rest;
    expect(Part.PREFIX, dropped);
  }

  private IncomingMessage complete(Source body) {
    IncomingMessage message = new IncomingMessage(requireNonNull(header), body);
    header = null;
    messageEnd = position;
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
    if (isBetweenMessages() && endsInFiller(rest.readAll())) {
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
                + rest.size())
        .because(ErrorReason.TRUNCATED);
  }

  /** Tells whether the last bytes are all line breaks, or zeros that follow other filler. */
  private boolean endsInFiller(Bytes rest) {
    int kept = Framing.WORD_BYTES - (int) wanted;
    for (int i = 0; i < kept + rest.length(); i++) {
      byte value = i < kept ? (byte) (carried >>> (Byte.SIZE * i)) : rest.getByte(i - kept);
      if (!(Framing.isLineBreak(value) && messageEnd > 0)
          && !(value == 0 && position > messageEnd)) {
        return false;
      }
    }
    return true;
  }

  private enum Part {
    PREFIX,
    LENGTH,
    METADATA,
    BODY
  }
}
