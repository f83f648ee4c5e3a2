package dev.sagitta.ipc.internal.write;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.internal.io.ProgressListener;
import dev.sagitta.type.Metadata;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code WriteOptions}, whose methods document them. A copy is changed only
 * before it is stored in a final field of the options, which makes it safe to share between
 * threads.
 */
public final class WriteSettings {
  public final boolean isFile;
  public @Nullable Codec codec;
  public @Nullable Executor executor;
  public Deltas deltas = Deltas.AS_LAST_RESORT;
  public @Nullable Metadata footerMetadata;
  public @Nullable ProgressListener progress;

  private WriteSettings(boolean isFile) {
    this.isFile = isFile;
  }

  /** Returns the defaults for the stream format. */
  public static WriteSettings stream() {
    return new WriteSettings(false);
  }

  /** Returns the defaults for the file format. */
  public static WriteSettings file() {
    return new WriteSettings(true);
  }

  /** Returns a copy that may be changed. */
  public WriteSettings copy() {
    WriteSettings copy = new WriteSettings(isFile);
    copy.codec = codec;
    copy.executor = executor;
    copy.deltas = deltas;
    copy.footerMetadata = footerMetadata;
    copy.progress = progress;
    return copy;
  }

  /** Returns how buffers are compressed. */
  public Compression compression() {
    return codec == null ? Compression.NONE : codec.compression();
  }

  /** Returns the footer metadata that the caller has set, or else the given one. */
  public Metadata footerMetadataOr(Metadata otherwise) {
    return footerMetadata == null ? otherwise : footerMetadata;
  }

  /** Says when a dictionary that has grown is sent as a delta. */
  public enum Deltas {
    /** Only for an ordered dictionary in a stream, once resending it has become too costly. */
    AS_LAST_RESORT,
    /** Wherever Arrow C++ can read it. */
    ALWAYS,
    /** Never. A stream resends the whole dictionary instead. */
    NEVER,
    /** Never, because all batches are known beforehand. */
    NOT_NEEDED
  }
}
