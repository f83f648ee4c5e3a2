package dev.sagitta.ipc.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Codec;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.internal.format.BodyLayout;
import dev.sagitta.ipc.internal.io.ParallelTasks;
import dev.sagitta.table.internal.batch.ArrayData;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.compute.DictionaryLookup;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Flattens the arrays of one message into its nodes and buffers, as {@code BodyDecoder} reads them.
 */
final class BodyEncoder {
  private static final Bytes ZEROS = Bytes.of(new byte[Long.BYTES]);

  /** The arrays that refer to each dictionary. */
  final Map<OutgoingDictionary, DictionaryUse> uses = new LinkedHashMap<>();

  final BodyLayout layout;

  private final Map<Long, OutgoingDictionary> dictionaries;
  private final WriteSettings settings;
  private final List<Bytes> buffers = new ArrayList<>();

  /** The positions of the buffers that are compressed even if they grow by it. */
  private final BitSet neverStored = new BitSet(0);

  private boolean reindexed;

  BodyEncoder(int rows, Map<Long, OutgoingDictionary> dictionaries, WriteSettings settings) {
    this.layout = new BodyLayout(rows, settings.compression());
    this.dictionaries = dictionaries;
    this.settings = settings;
  }

  /** Adds a column, whose field is one of the {@link OutgoingSchema}. */
  void add(Field column, BaseBatch batch) {
    add(column, batch, column.name());
  }

  private void add(Field field, BaseBatch given, String column) {
    DataType type = field.type();
    boolean isEncoded = type.kind() == DataType.Kind.DICTIONARY;
    // The written schema has no dictionary where the field's extension type allows none.
    BaseBatch batch =
        !isEncoded && given.type().kind() == DataType.Kind.DICTIONARY
            ? DictionaryLookup.decode(Batches.encoded(given))
            : given;
    ArrayData array = ArrayData.of(batch);
    Bytes[] own = array.buffers();
    if (Layouts.isVariadic(type)) {
      if (settings.codec != null && hasEmptyDataBuffer(own)) {
        // Polars panics on such a buffer in a compressed batch. A copy has only those that it uses.
        own = ArrayData.of(batch.copy()).buffers();
      }
      layout.addVariadicCount(own.length - 2);
    }
    layout.addNode(batch.length(), array.nullCount());
    Collections.addAll(buffers, own);
    if (isEncoded) {
      useOf(field, column).add(Batches.encoded(batch), buffers.size() - 1);
    } else if (type.kind() == DataType.Kind.DECIMAL && Layouts.byteWidth(type) > Long.BYTES) {
      // Stored values follow a prefix of 8 bytes, and Polars panics unless these are aligned to 16.
      neverStored.set(buffers.size() - 1);
    }
    List<Field> children = type.children();
    for (int i = 0; i < children.size(); i++) {
      add(children.get(i), array.child(i), column);
    }
  }

  /** Looks at the buffers of a view array that follow its validity bitmap and its views. */
  private static boolean hasEmptyDataBuffer(Bytes[] buffers) {
    for (int i = 2; i < buffers.length; i++) {
      if (buffers[i].length() == 0) {
        return true;
      }
    }
    return false;
  }

  private DictionaryUse useOf(Field field, String column) {
    OutgoingDictionary dictionary =
        requireNonNull(dictionaries.get(field.dictionaryId().getAsLong()));
    DictionaryUse use = uses.get(dictionary);
    if (use == null) {
      use = new DictionaryUse(column);
      uses.put(dictionary, use);
    }
    return use;
  }

  /** Makes the keys refer to the dictionaries that readers will have, unless that has been done. */
  void reindex() {
    if (reindexed) {
      return;
    }
    reindexed = true;
    for (Map.Entry<OutgoingDictionary, DictionaryUse> entry : uses.entrySet()) {
      DictionaryUse use = entry.getValue();
      try {
        entry.getKey().reindex(use);
      } catch (ArrowException e) {
        throw e.orAt(ErrorPlace.ofColumn(use.column));
      }
      for (int i = 0; i < use.arrays.size(); i++) {
        buffers.set(use.keyBuffers.get(i), ArrayData.of(use.arrays.get(i)).buffers()[1]);
      }
    }
  }

  /**
   * Compresses the buffers if asked to, enters them in the layout, and returns the body's pieces.
   */
  List<Bytes> finish() {
    List<BufferCompressor> compressors = new ArrayList<>();
    Codec codec = settings.codec;
    for (int i = 0; codec != null && i < buffers.size(); i++) {
      if (buffers.get(i).length() > 0) {
        compressors.add(new BufferCompressor(codec, buffers.get(i), !neverStored.get(i)));
      }
    }
    ParallelTasks.runAll(compressors, settings.executor);
    Iterator<BufferCompressor> compressed = compressors.iterator();
    List<Bytes> pieces = new ArrayList<>();
    for (Bytes buffer : buffers) {
      Bytes content = buffer;
      long prefixSize = 0;
      if (codec != null && buffer.length() > 0) {
        BufferCompressor compressor = compressed.next();
        pieces.add(compressor.prefix());
        prefixSize = Long.BYTES;
        content = compressor.content();
      }
      int padding = layout.addBuffer(prefixSize + content.length());
      pieces.add(content);
      if (padding > 0) {
        pieces.add(ZEROS.slice(0, padding));
      }
    }
    return pieces;
  }
}
