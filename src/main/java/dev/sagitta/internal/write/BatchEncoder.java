package dev.sagitta.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Batches;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.format.HeaderEncoder;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Encodes the dictionary and record batches of one schema, and sends only the dictionary values
 * that readers lack. It does no I/O.
 */
public final class BatchEncoder {
  private final Schema original;
  private final DictionaryIds dictionaryIds;
  private final WriteSettings settings;
  private final boolean isFile;

  /** Creates an encoder of batches that are given one at a time. */
  public BatchEncoder(Schema schema, WriteSettings settings) {
    this(schema, DictionaryIds.Sharing.WHERE_HARMLESS, settings);
  }

  BatchEncoder(Schema schema, DictionaryIds.Sharing sharing, WriteSettings settings) {
    this.original = schema;
    this.dictionaryIds = new DictionaryIds(schema, sharing);
    this.settings = settings;
    this.isFile = settings.isFile;
  }

  /** Returns the schema with the dictionary ids that are written. */
  Schema schema() {
    return dictionaryIds.schema;
  }

  boolean hasDictionaries() {
    return !dictionaryIds.dictionaries.isEmpty();
  }

  /** Tells whether a file must hold its dictionaries after the batches, to do without deltas. */
  boolean needsDictionariesLast() {
    boolean deltas = settings.dictionaryDeltas;
    for (OutgoingDictionary dictionary : dictionaryIds.dictionaries.values()) {
      deltas &= !dictionary.hasInnerDictionaries;
    }
    return isFile && !deltas;
  }

  /** Returns the schema message, with this custom metadata. */
  public OutgoingMessage schemaMessage(Metadata metadata) {
    return new OutgoingMessage(
        HeaderEncoder.schema(dictionaryIds.schema, metadata), List.of(), 0, false);
  }

  /** Throws a {@link SchemaException}, and changes nothing, if a batch has other fields. */
  public void requireSameFields(RecordBatch batch) {
    original.requireSameFields(batch.schema());
  }

  /**
   * Collects a batch's nodes and buffers, and works out which dictionary values it needs. See
   * {@link BodyEncoder#refuseConflicts} for the flag.
   */
  BodyEncoder flatten(RecordBatch batch, boolean refuseConflicts) {
    Batch[] columns = new Batch[batch.numCols()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i);
    }
    return flatten(
        dictionaryIds.schema.fields(), columns, batch.numRows(), !isFile, refuseConflicts);
  }

  private BodyEncoder flatten(
      List<Field> fields, Batch[] arrays, int rows, boolean mayReplace, boolean refuseConflicts) {
    // Malformed values may lie under a null parent. A copy drops those, so try again with one.
    for (boolean copied = false; ; copied = true) {
      BodyEncoder body = new BodyEncoder(rows, dictionaryIds.dictionaries, mayReplace, settings);
      if (refuseConflicts) {
        body.refuseConflicts();
      }
      int i = 0;
      try {
        for (; i < arrays.length; i++) {
          body.add(fields.get(i), copied ? Batches.copy(arrays[i]) : arrays[i]);
        }
        return body;
      } catch (ArrowException e) {
        if (copied || !(e instanceof MalformedDataException)) {
          throw e.orAt(ErrorPlace.ofColumn(fields.get(i).name()));
        }
      }
    }
  }

  /** Returns the error for running out of heap while encoding. */
  public static LimitExceededException exhausted(OutOfMemoryError cause) {
    return Heap.exhausted("the copies and merged dictionaries that writing takes", cause);
  }

  /** Returns the dictionary batches that readers lack, and then the batch's own message. */
  public List<OutgoingMessage> encode(RecordBatch batch) {
    return encode(flatten(batch, false), batch.metadata(), true);
  }

  /** Returns the dictionary batches that a flattened batch needs, and then its own message. */
  List<OutgoingMessage> encode(BodyEncoder body, Metadata metadata, boolean withDictionaries) {
    List<OutgoingMessage> messages = new ArrayList<>();
    if (withDictionaries) {
      sendNeeded(body, messages);
    }
    List<Bytes> pieces = body.finish();
    messages.add(
        new OutgoingMessage(
            HeaderEncoder.recordBatch(body.layout, metadata), pieces, body.layout.size(), false));
    return messages;
  }

  /** Returns a dictionary batch for each dictionary that readers lack, even if it is empty. */
  List<OutgoingMessage> remainingDictionaries() {
    List<OutgoingMessage> messages = new ArrayList<>();
    // Go from outer dictionaries to inner ones, because sending an outer one sends its inner ones.
    List<OutgoingDictionary> all = new ArrayList<>(dictionaryIds.dictionaries.values());
    Collections.reverse(all);
    for (OutgoingDictionary dictionary : all) {
      send(dictionary, dictionary.current(), messages);
    }
    return messages;
  }

  private void sendNeeded(BodyEncoder body, List<OutgoingMessage> messages) {
    for (Map.Entry<OutgoingDictionary, Dictionary> need : body.neededDictionaries.entrySet()) {
      send(need.getKey(), need.getValue(), messages);
    }
  }

  /** Adds the messages that give readers the needed values, unless they already have them. */
  private void send(
      OutgoingDictionary dictionary, Dictionary needed, List<OutgoingMessage> messages) {
    Dictionary sent = dictionary.sent;
    if (sent != null && sent.startsWith(needed)) {
      return;
    }
    boolean delta =
        sent != null
            && needed.startsWith(sent)
            && (isFile
                || (settings.dictionaryDeltas
                    && !dictionary.hasInnerDictionaries
                    && sent.length() > 0));
    Batch values =
        Batches.batch(delta ? needed.valuesAfter(requireNonNull(sent)) : needed.values());
    BodyEncoder body =
        flatten(
            List.of(dictionary.values),
            new Batch[] {values},
            values.length(),
            !isFile && !delta,
            false);
    sendNeeded(body, messages);
    List<Bytes> pieces = body.finish();
    messages.add(
        new OutgoingMessage(
            HeaderEncoder.dictionary(dictionary.id, delta, body.layout),
            pieces,
            body.layout.size(),
            true));
    dictionary.sent = needed;
  }
}
