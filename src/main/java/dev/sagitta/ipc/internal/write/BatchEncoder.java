package dev.sagitta.ipc.internal.write;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.ipc.internal.format.HeaderEncoder;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.NullBatches;
import dev.sagitta.table.internal.cast.DictionaryTrimming;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Encodes the dictionary and record batches of one schema, and sends only the dictionaries that
 * readers lack. It does no I/O.
 */
public final class BatchEncoder {
  private final Schema original;
  private final OutgoingSchema outgoing;
  private final WriteSettings settings;

  /**
   * Creates an encoder of batches that are given one at a time.
   *
   * @throws ConversionException if an ordered dictionary has an extension type that allows no
   *     dictionary
   */
  public BatchEncoder(Schema schema, WriteSettings settings) {
    this(schema, OutgoingSchema.Sharing.WHERE_HARMLESS, settings);
  }

  BatchEncoder(Schema schema, OutgoingSchema.Sharing sharing, WriteSettings settings) {
    this.original = schema;
    this.outgoing = new OutgoingSchema(schema, sharing, settings);
    this.settings = settings;
  }

  /** Returns the schema as it is written. */
  Schema schema() {
    return outgoing.schema;
  }

  Collection<OutgoingDictionary> dictionaries() {
    return outgoing.dictionaries.values();
  }

  /** Returns the schema message, with this custom metadata. */
  public OutgoingMessage schemaMessage(Metadata metadata) {
    return new OutgoingMessage(HeaderEncoder.schema(schema(), metadata), List.of(), 0, false);
  }

  /** Throws a {@link SchemaException}, and changes nothing, if a batch has other fields. */
  public void requireSameFields(RecordBatch batch) {
    original.requireSameFields(batch.schema());
  }

  /** Returns a batch of no rows that this encoder takes. */
  RecordBatch emptyBatch() {
    List<BaseBatch> columns = new ArrayList<>();
    for (Field field : original.fields()) {
      columns.add(NullBatches.of(field.type(), 0));
    }
    return RecordBatch.of(original, 0, columns);
  }

  /** Collects a batch's nodes and buffers. It changes no dictionary. */
  BodyEncoder flatten(RecordBatch batch) {
    BaseBatch[] columns = new BaseBatch[batch.numCols()];
    for (int i = 0; i < columns.length; i++) {
      BaseBatch column = BaseBatch.of(batch.column(i));
      columns[i] =
          column.isSelection() ? DictionaryTrimming.trim(List.of(column), false).get(0) : column;
    }
    return flatten(schema().fields(), columns, batch.numRows());
  }

  private BodyEncoder flatten(List<Field> fields, BaseBatch[] arrays, int rows) {
    BodyEncoder body = new BodyEncoder(rows, outgoing.dictionaries, settings);
    for (int i = 0; i < arrays.length; i++) {
      try {
        body.add(fields.get(i), arrays[i]);
      } catch (ArrowException e) {
        throw e.orAt(ErrorPlace.ofColumn(fields.get(i).name()));
      }
    }
    return body;
  }

  /** Returns the error for running out of heap while encoding. */
  public static ArrowException exhausted(OutOfMemoryError cause) {
    return Heap.exhausted("the copies and merged dictionaries that writing takes", cause);
  }

  /** Returns the dictionary batches that readers lack, and then the batch's own message. */
  public List<OutgoingMessage> encode(RecordBatch batch) {
    return encode(flatten(batch), batch.metadata(), true);
  }

  /**
   * Returns the message of a flattened batch, after the dictionaries that it needs if those are
   * wanted.
   */
  List<OutgoingMessage> encode(BodyEncoder body, Metadata metadata, boolean withDictionaries) {
    List<OutgoingMessage> messages = new ArrayList<>();
    body.reindex();
    if (withDictionaries) {
      send(body.uses.keySet(), messages);
    }
    List<Bytes> pieces = body.finish();
    messages.add(
        new OutgoingMessage(
            HeaderEncoder.recordBatch(body.layout, metadata), pieces, body.layout.size(), false));
    return messages;
  }

  /** Returns a dictionary batch for each dictionary that readers lack, even if it is empty. */
  List<OutgoingMessage> remainingDictionaries() {
    List<OutgoingDictionary> outermost = new ArrayList<>();
    for (OutgoingDictionary dictionary : dictionaries()) {
      if (!dictionary.isInner) {
        outermost.add(dictionary);
      }
    }
    List<OutgoingMessage> messages = new ArrayList<>();
    send(outermost, messages);
    return messages;
  }

  /** Adds the messages that give readers the needed values, unless they already have them. */
  private void send(Collection<OutgoingDictionary> dictionaries, List<OutgoingMessage> messages) {
    for (OutgoingDictionary dictionary : dictionaries) {
      if (!dictionary.isUpToDate()) {
        send(dictionary, messages);
      }
    }
  }

  private void send(OutgoingDictionary dictionary, List<OutgoingMessage> messages) {
    Dictionary needed = dictionary.needed();
    Dictionary base = dictionary.sendsDelta() ? dictionary.sent : null;
    BaseBatch values = base != null ? needed.valuesAfter(base) : needed.values();
    BodyEncoder body =
        flatten(List.of(dictionary.values), new BaseBatch[] {values}, values.length());
    body.reindex();
    send(body.uses.keySet(), messages);
    List<Bytes> pieces = body.finish();
    messages.add(
        new OutgoingMessage(
            HeaderEncoder.dictionary(dictionary.id, base != null, body.layout),
            pieces,
            body.layout.size(),
            true));
    dictionary.sent = needed;
  }
}
