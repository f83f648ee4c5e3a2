package dev.sagitta.ipc;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.Dictionary;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.ipc.format.HeaderEncoder;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Encodes the messages of one schema, and sends each dictionary as little as it can. No I/O. */
final class BatchEncoder {
  private final Schema original;
  private final DictionaryIds ids;
  private final WriteOptions options;
  private final boolean file;

  BatchEncoder(Schema schema, DictionaryIds.Sharing sharing, WriteOptions options) {
    this.original = schema;
    this.ids = new DictionaryIds(schema, sharing);
    this.options = options;
    this.file = options.format() == Format.FILE;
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
    boolean deltas = options.dictionaryDeltas();
    for (OutgoingDictionary dictionary : ids.dictionaries.values()) {
      deltas &= !dictionary.isOuter;
    }
    return file && !deltas;
  }

  EncodedMessage schemaMessage(Metadata metadata) {
    return new EncodedMessage(HeaderEncoder.schema(ids.schema, metadata), List.of(), 0, false);
  }

  /** Throws a {@link SchemaException}, and changes nothing, if a batch has other fields. */
  void check(RecordBatch batch) {
    original.requireSameFields(batch.schema());
  }

  /** Lays out a batch, and works out which dictionaries it needs. */
  BodyEncoder flatten(RecordBatch batch, boolean refuseConflicts) {
    BodyEncoder body = new BodyEncoder(batch.numRows(), ids.dictionaries, !file, options);
    if (refuseConflicts) {
      body.refuseConflicts();
    }
    for (int i = 0; i < batch.numCols(); i++) {
      try {
        body.add(ids.schema.field(i), batch.column(i));
      } catch (ArrowException e) {
        throw e.orAt("column \"" + ids.schema.field(i).name() + "\"");
      }
    }
    return body;
  }

  /** Returns the dictionary batches that a flattened batch needs, and then its own message. */
  List<EncodedMessage> encode(BodyEncoder body, Metadata metadata, boolean withDictionaries) {
    List<EncodedMessage> messages = new ArrayList<>();
    if (withDictionaries) {
      sendNeeded(body, messages);
    }
    List<Bytes> pieces = body.finish();
    messages.add(
        new EncodedMessage(
            HeaderEncoder.recordBatch(body.layout, metadata), pieces, body.layout.size(), false));
    return messages;
  }

  /** Returns a dictionary batch for each dictionary that readers lack, even if it is empty. */
  List<EncodedMessage> remainingDictionaries() {
    List<EncodedMessage> messages = new ArrayList<>();
    // Outer dictionaries are listed after their inner ones, and bring those up to date themselves.
    List<OutgoingDictionary> all = new ArrayList<>(ids.dictionaries.values());
    Collections.reverse(all);
    for (OutgoingDictionary dictionary : all) {
      send(dictionary, dictionary.current(), messages);
    }
    return messages;
  }

  private void sendNeeded(BodyEncoder body, List<EncodedMessage> messages) {
    for (Map.Entry<OutgoingDictionary, Dictionary> need : body.needs.entrySet()) {
      send(need.getKey(), need.getValue(), messages);
    }
  }

  private void send(
      OutgoingDictionary dictionary, Dictionary needed, List<EncodedMessage> messages) {
    Dictionary sent = dictionary.sent;
    if (sent != null && sent.startsWith(needed)) {
      return;
    }
    boolean delta =
        sent != null
            && needed.startsWith(sent)
            && (file || (options.dictionaryDeltas() && !dictionary.isOuter && sent.length() > 0));
    Batch values = delta ? needed.valuesAfter(requireNonNull(sent)) : needed.values();
    BodyEncoder body = new BodyEncoder(values.length(), ids.dictionaries, !file && !delta, options);
    body.add(dictionary.values, values);
    sendNeeded(body, messages);
    List<Bytes> pieces = body.finish();
    messages.add(
        new EncodedMessage(
            HeaderEncoder.dictionary(dictionary.id, delta, body.layout),
            pieces,
            body.layout.size(),
            true));
    dictionary.sent = needed;
  }
}
