package dev.sagitta.fuzz;

import dev.sagitta.compress.Codec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Holds one of our codecs against its reference implementation, on any bytes. */
record CodecCheck(Codec ours, Opener ourStream, Opener referenceStream) {
  private static final int ROOM = 1 << 17;

  /** Makes a decompressing stream. */
  interface Opener {
    InputStream open(InputStream compressed) throws IOException;
  }

  /** Takes the bytes once as content to compress, and once as frames to decompress. */
  void run(byte[] bytes) {
    byte[] frame = ours.compress(bytes, 0, bytes.length);
    Exercise.require(Arrays.equals(reference(frame), bytes), "the reference misreads our frame");
    Exercise.require(Arrays.equals(decompress(frame), bytes), "we misread our own frame");

    byte[] atOnce = Exercise.attempt(() -> decompress(bytes));
    byte[] streamed = Exercise.attempt(() -> stream(bytes));
    if (atOnce != null) {
      Exercise.require(Arrays.equals(streamed, atOnce), "our two decoders disagree");
      // The formats let a decoder refuse more than it must, so only the bytes have to agree.
      byte[] expected = reference(bytes);
      Exercise.require(
          expected == null || Arrays.equals(expected, atOnce), "the reference gives other bytes");
    }
  }

  private byte[] decompress(byte[] frames) {
    byte[] output = new byte[ROOM];
    return Arrays.copyOf(output, ours.decompress(frames, 0, frames.length, output));
  }

  private byte[] stream(byte[] frames) {
    try (InputStream in = ourStream.open(new ByteArrayInputStream(frames))) {
      return in.readNBytes(ROOM);
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
  }

  private byte[] reference(byte[] frames) {
    try (InputStream in = referenceStream.open(new ByteArrayInputStream(frames))) {
      return in.readNBytes(ROOM);
    } catch (IOException | RuntimeException refused) {
      return null;
    }
  }
}
