package dev.sagitta.compress;

import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import net.jpountz.lz4.LZ4FrameOutputStream.BLOCKSIZE;
import net.jpountz.lz4.LZ4FrameOutputStream.FLG;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.BlockSize;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream.Parameters;

/** The independent implementations: zstd-jni, lz4-java, and commons-compress for linked blocks. */
final class Reference {
  private Reference() {}

  static byte[] decompress(Compression compression, byte[] frames) throws IOException {
    InputStream source = new ByteArrayInputStream(frames);
    try (InputStream in =
        compression == Compression.ZSTD
            ? new ZstdInputStream(source)
            : new LZ4FrameInputStream(source)) {
      return in.readAllBytes();
    }
  }

  /** Returns a frame at the default level, with a checksum of its content. */
  static byte[] compress(Compression compression, byte[] raw) throws IOException {
    return compression == Compression.ZSTD
        ? zstd(raw, 3, true)
        : lz4(raw, BLOCKSIZE.SIZE_64KB, 0, FLG.Bits.CONTENT_CHECKSUM);
  }

  /** Returns a frame with random settings, written in pieces that each end a block. */
  static byte[] compressAnyhow(Compression compression, byte[] raw, Random random)
      throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    try (OutputStream out =
        compression == Compression.ZSTD
            ? anyZstdStream(frame, random)
            : anyLz4Stream(frame, raw.length, random)) {
      for (int done = 0, size; done < raw.length; done += size) {
        size =
            random.nextBoolean() ? raw.length - done : Content.anyScale(raw.length - done, random);
        out.write(raw, done, size);
        out.flush();
      }
    }
    return frame.toByteArray();
  }

  /** Returns a frame that declares its content size. */
  static byte[] zstd(byte[] raw, int level, boolean checksum) {
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      return context.setLevel(level).setChecksum(checksum).compress(raw);
    }
  }

  /** Returns a frame with long-distance matches, and no content size. */
  static byte[] zstdLong(byte[] raw, int windowLog) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    return write(raw, new ZstdOutputStream(frame, 1).setLong(windowLog), frame);
  }

  /** Returns a frame of independent blocks. Level 0 is the fast encoder. */
  static byte[] lz4(byte[] raw, BLOCKSIZE blockSize, int level, FLG.Bits... options)
      throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    return write(raw, lz4Stream(frame, raw.length, blockSize, level, List.of(options)), frame);
  }

  /** Returns a frame of linked blocks. This encoder is very slow where matches are many. */
  static byte[] lz4Linked(byte[] raw, BlockSize blockSize) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    Parameters linkedWithChecksums = new Parameters(blockSize, true, true, true);
    return write(raw, new FramedLZ4CompressorOutputStream(frame, linkedWithChecksums), frame);
  }

  private static OutputStream anyZstdStream(OutputStream frame, Random random) throws IOException {
    return new ZstdOutputStream(frame, random.nextInt(-7, 20))
        .setWindowLog(random.nextInt(10, 21))
        .setHashLog(16)
        .setChainLog(16)
        .setChecksum(random.nextBoolean());
  }

  private static OutputStream anyLz4Stream(OutputStream frame, int size, Random random)
      throws IOException {
    List<FLG.Bits> options =
        new ArrayList<>(
            List.of(FLG.Bits.BLOCK_CHECKSUM, FLG.Bits.CONTENT_CHECKSUM, FLG.Bits.CONTENT_SIZE));
    options.removeIf(option -> random.nextBoolean());
    BLOCKSIZE blockSize = BLOCKSIZE.values()[random.nextInt(BLOCKSIZE.values().length)];
    int level = random.nextBoolean() ? 0 : random.nextInt(1, 13);
    return lz4Stream(frame, size, blockSize, level, options);
  }

  private static OutputStream lz4Stream(
      OutputStream frame, int size, BLOCKSIZE blockSize, int level, List<FLG.Bits> options)
      throws IOException {
    List<FLG.Bits> flags = new ArrayList<>(options);
    flags.add(FLG.Bits.BLOCK_INDEPENDENCE);
    LZ4Factory lz4 = LZ4Factory.nativeInstance();
    return new LZ4FrameOutputStream(
        frame,
        blockSize,
        size,
        level == 0 ? lz4.fastCompressor() : lz4.highCompressor(level),
        XXHashFactory.safeInstance().hash32(),
        flags.toArray(FLG.Bits[]::new));
  }

  private static byte[] write(byte[] raw, OutputStream encoder, ByteArrayOutputStream frame)
      throws IOException {
    try (encoder) {
      encoder.write(raw);
    }
    return frame.toByteArray();
  }
}
