package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.internal.write.WriteSettings;
import dev.sagitta.type.Metadata;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** How to write. Start from {@link #stream()} or {@link #file()}. Immutable. */
public final class WriteOptions extends WriteSettings.Holder {
  private WriteOptions(WriteSettings settings) {
    super(settings);
  }

  /** Returns the options for an uncompressed stream, which suits pipes and networks. */
  public static WriteOptions stream() {
    return new WriteOptions(new WriteSettings(false));
  }

  /** Returns the options for an uncompressed file, whose batches can be read in any order. */
  public static WriteOptions file() {
    return new WriteOptions(new WriteSettings(true));
  }

  /** Compresses each buffer with a built-in codec, storing those that would not shrink. */
  public WriteOptions withCompression(Compression compression) {
    WriteSettings changed = settings().copy();
    changed.codec = compression == Compression.NONE ? null : Codec.builtIn(compression);
    return new WriteOptions(changed);
  }

  /**
   * Compresses each buffer with this codec, in place of a built-in one.
   *
   * @throws IllegalArgumentException if the codec's compression is {@link Compression#NONE}
   */
  public WriteOptions withCodec(Codec codec) {
    WriteSettings changed = settings().copy();
    changed.codec = ReadOptions.requireCompressing(codec);
    return new WriteOptions(changed);
  }

  /**
   * Compresses a batch's buffers in parallel on this executor and the calling thread. With null,
   * the default, the calling thread does all of it.
   */
  public WriteOptions withExecutor(@Nullable Executor executor) {
    WriteSettings changed = settings().copy();
    changed.executor = executor;
    return new WriteOptions(changed);
  }

  /**
   * Says whether a dictionary that grows between batches is sent as deltas. They are the most
   * compact form, but Polars refuses them and arrow-java misreads them in a file.
   *
   * <p>Unless this is called, a stream sends each batch the values that it uses, and a file holds
   * each dictionary once. Only an ordered dictionary that keeps growing in a stream is sent as
   * deltas in the end. With false, a stream resends a whole dictionary each time it grows. A whole
   * table never has deltas, and neither has a dictionary whose values contain another.
   */
  public WriteOptions withDictionaryDeltas(boolean deltas) {
    WriteSettings changed = settings().copy();
    changed.deltas = deltas ? WriteSettings.Deltas.ALWAYS : WriteSettings.Deltas.NEVER;
    return new WriteOptions(changed);
  }

  /** Puts this metadata in a file's footer and on the schema message, in place of a table's own. */
  public WriteOptions withFooterMetadata(Metadata metadata) {
    WriteSettings changed = settings().copy();
    changed.footerMetadata = requireNonNull(metadata);
    return new WriteOptions(changed);
  }

  /** Reports the bytes and rows written to this callback. Null turns reports off. */
  public WriteOptions withProgress(@Nullable Progress progress) {
    WriteSettings changed = settings().copy();
    changed.progress = progress;
    return new WriteOptions(changed);
  }

  /** Returns whether a stream or a file is written. */
  public Format format() {
    return settings().isFile ? Format.FILE : Format.STREAM;
  }

  /** Returns how buffers are compressed. */
  public Compression compression() {
    return settings().compression();
  }

  WriteSettings settings() {
    return WriteSettings.of(this);
  }
}
