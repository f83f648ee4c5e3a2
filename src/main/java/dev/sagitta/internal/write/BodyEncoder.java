package dev.sagitta.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.base.ArrayData;
import dev.sagitta.compress.Codec;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.format.BodyLayout;
import dev.sagitta.internal.io.ParallelTasks;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.table.Batch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import java.util.ArrayList;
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

  /** The values that each dictionary must have when this message is read. */
  final Map<OutgoingDictionary, Dictionary> neededDictionaries = new LinkedHashMap<>();

  final BodyLayout layout;

  private final Map<Long, OutgoingDictionary> dictionaries;
  private final boolean mayReplace;
  private final WriteSettings settings;
  private final List<Bytes> buffers = new ArrayList<>();
  private boolean refusesConflicts;
  private boolean conflict;

  /**
   * Starts a body. {@code mayReplace} says whether it may replace a dictionary that has been sent,
   * or may only extend it.
   */
  BodyEncoder(
      int rows,
      Map<Long, OutgoingDictionary> dictionaries,
      boolean mayReplace,
      WriteSettings settings) {
    this.layout = new BodyLayout(rows, settings.compression());
    this.dictionaries = dictionaries;
    this.mayReplace = mayReplace;
    this.settings = settings;
  }

  /**
   * Stops the merging of unrelated dictionaries of fields that share an id. Meeting such fields
   * sets {@link #hasConflict} instead, and the body must then be discarded.
   */
  void refuseConflicts() {
    refusesConflicts = true;
  }

  boolean hasConflict() {
    return conflict;
  }

  /** Adds an array and its children. */
  void add(Field field, Batch batch) {
    ArrayData array =
        ArrayData.of(
            field.type().kind() == DataType.Kind.DICTIONARY ? reindex(field, batch) : batch);
    Bytes[] own = array.buffers();
    layout.addNode(batch.length(), array.nullCount());
    if (Layouts.isVariadic(field.type())) {
      layout.addVariadicCount(own.length - 2);
    }
    Collections.addAll(buffers, own);
    List<Field> children = field.type().children();
    for (int i = 0; i < children.size(); i++) {
      add(children.get(i), array.child(i));
    }
  }

  /** Returns a dictionary array whose indices refer to the dictionary that readers will have. */
  private Batch reindex(Field field, Batch batch) {
    OutgoingDictionary dictionary =
        requireNonNull(dictionaries.get(field.dictionaryId().getAsLong()));
    boolean inUse = neededDictionaries.containsKey(dictionary);
    if (refusesConflicts && inUse && !dictionary.isRelatedTo(batch)) {
      conflict = true;
      return batch;
    }
    Batch adopted = dictionary.reindex(batch, mayReplace && !inUse);
    neededDictionaries.put(dictionary, dictionary.current());
    return adopted;
  }

  /**
   * Compresses the buffers if asked to, enters them in the layout, and returns the body's pieces.
   */
  List<Bytes> finish() {
    List<BufferCompressor> compressors = new ArrayList<>();
    Codec codec = settings.codec;
    for (int i = 0; codec != null && i < buffers.size(); i++) {
      if (buffers.get(i).length() > 0) {
        compressors.add(new BufferCompressor(codec, buffers.get(i)));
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
