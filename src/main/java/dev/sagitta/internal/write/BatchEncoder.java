package dev.sagitta.internal.write;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Batches;
import dev.sagitta.batch.Dictionary;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.error.SchemaException;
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

/** Encodes the messages of one schema, and sends each dictionary as little as it can. No I/O. */
public final class BatchEncoder {
  private final Schema original;
  private final DictionaryIds ids;
  private final WriteSettings settings;
  private final boolean isFile;

  /** Creates an encoder of batches that are given one at a time. */
  public BatchEncoder(Schema schema, WriteSettings settings) {
    this(schema, DictionaryIds.Sharing.WHERE_HARMLESS, settings);
  }

  BatchEncoder(Schema schema, DictionaryIds.Sharing sharing, WriteSettings settings) {
    this.original = schema;
    this.ids = new DictionaryIds(schema, sharing);
    this.settings = settings;
    this.isFile = settings.isFile;
  }

  /** Returns the schema with the dictionary ids that are written. */
  Schema schema() {
    return ids.schema;
  }

  boolean hasDictionaries() {
    return !ids.dictionaries.isEmpty();
  }

  /** Tells whether a file must hold its dictionaries after the batches, to do without deltas. */
  boolean needsDictionariesLast() {
    boolean deltas = settings.dictionaryDeltas;
    for (OutgoingDictionary dictionary : ids.dictionaries.values()) {
      deltas &= !dictionary.isOuter;
    }
    return isFile && !deltas;
  }

  /** Returns the schema message, with this custom metadata. */
  public OutgoingMessage schemaMessage(Metadata metadata) {
    return new OutgoingMessage(HeaderEncoder.schema(ids.schema, metadata), List.of(), 0, false);
  }

  /** Throws a {@link SchemaException}, and changes nothing, if a batch has other fields. */
  public void requireSameFields(RecordBatch batch) {
    original.requireSameFields(batch.schema());
  }

  /** Lays out a batch, and works out which dictionaries it needs. */
  BodyEncoder flatten(RecordBatch batch, boolean refuseConflicts) {
    Batch[] columns = new Batch[batch.numCols()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = batch.column(i);
    }
    return flatten(ids.schema.fields(), columns, batch.numRows(), !isFile, refuseConflicts);
  }

  private BodyEncoder flatten(
      List<Field> fields, Batch[] arrays, int rows, boolean mayReplace, boolean refuseConflicts) {
    // A fault may be garbage under a parent's null, which a copy leaves behind.
    for (boolean copied = false; ; copied = true) {
      BodyEncoder body = new BodyEncoder(rows, ids.dictionaries, mayReplace, settings);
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
    // Outer dictionaries are listed after their inner ones, and bring those up to date themselves.
    List<OutgoingDictionary> all = new ArrayList<>(ids.dictionaries.values());
    Collections.reverse(all);
    for (OutgoingDictionary dictionary : all) {
      send(dictionary, dictionary.current(), messages);
    }
    return messages;
  }

  private void sendNeeded(BodyEncoder body, List<OutgoingMessage> messages) {
    for (Map.Entry<OutgoingDictionary, Dictionary> need : body.needs.entrySet()) {
      send(need.getKey(), need.getValue(), messages);
    }
  }

  private void send(
      OutgoingDictionary dictionary, Dictionary needed, List<OutgoingMessage> messages) {
    Dictionary sent = dictionary.sent;
    if (sent != null && sent.startsWith(needed)) {
      return;
    }
    boolean delta =
        sent != null
            && needed.startsWith(sent)
            && (isFile || (settings.dictionaryDeltas && !dictionary.isOuter && sent.length() > 0));
    Batch values = delta ? needed.valuesAfter(requireNonNull(sent)) : needed.values();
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
