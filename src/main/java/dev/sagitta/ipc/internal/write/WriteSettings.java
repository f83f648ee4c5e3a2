package dev.sagitta.ipc.internal.write;

import dev.sagitta.compress.Codec;
import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.Progress;
import dev.sagitta.type.Metadata;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code WriteOptions}, whose methods document them. A copy is changed only
 * before it is stored in a final field of the options, which makes it safe to share between
 * threads.
 */
public final class WriteSettings implements Cloneable {
  public final boolean isFile;
  public @Nullable Codec codec;
  public @Nullable Executor executor;
  public Deltas deltas = Deltas.AS_LAST_RESORT;
  public @Nullable Metadata footerMetadata;
  public @Nullable Progress progress;

  /** Creates the defaults for the file format, or else for the stream format. */
  public WriteSettings(boolean isFile) {
    this.isFile = isFile;
  }

  /** Returns the settings behind a {@code WriteOptions}. */
  public static WriteSettings of(Holder options) {
    return options.settings;
  }

  /** Returns a copy that may be changed. */
  public WriteSettings copy() {
    try {
      return (WriteSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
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

  /**
   * The superclass of {@code WriteOptions}. It lets the library's other packages reach the settings
   * without a public getter.
   */
  public abstract static class Holder {
    private final WriteSettings settings;

    /** Keeps settings that will not be changed again. */
    protected Holder(WriteSettings settings) {
      this.settings = settings;
    }
  }
}
