package dev.sagitta.ipc.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.ipc.internal.flatbuf.FlatTable;
import dev.sagitta.ipc.internal.format.BatchHeader;
import dev.sagitta.ipc.internal.format.SchemaDecoder;
import dev.sagitta.table.Extension;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.extension.Extensions;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.internal.FieldPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes the dictionary and record batches of one schema. It does no I/O of its own. */
final class BatchDecoder {
  private static final boolean[] THE_ONLY_COLUMN = {true};

  private final ReadSettings settings;
  private final boolean isFile;
  private final boolean bigEndian;
  private final Schema fullSchema;
  private final Schema schema;
  private final WantedSchema.@Nullable Conversion conversion;
  private final FieldPlan[] columns;

  /** The position in the full schema of each selected column, in the order of the selection. */
  private final int[] selection;

  /** Whether each column of the full schema is selected. */
  private final boolean[] wanted;

  private final Map<Long, IncomingDictionary> dictionaries = new LinkedHashMap<>();

  private boolean hasPostponedDictionaries;
  private volatile @Nullable BufferMap latestMap;
  private volatile Compression compression = Compression.NONE;

  BatchDecoder(FlatTable schemaTable, boolean isFile, ReadSettings settings) {
    this(
        SchemaDecoder.isBigEndian(schemaTable),
        settings.schemaDecoder().decode(schemaTable),
        isFile,
        settings);
  }

  BatchDecoder(boolean bigEndian, Schema fullSchema, boolean isFile, ReadSettings settings) {
    this.settings = settings;
    this.isFile = isFile;
    this.bigEndian = bigEndian;
    this.fullSchema = fullSchema;
    this.columns = planFields(fullSchema.fields(), FieldPath.ROOT);
    this.selection = selectedPositions();
    this.wanted = new boolean[columns.length];
    List<Field> fields = new ArrayList<>();
    List<IncomingDictionary> used = new ArrayList<>();
    for (int position : selection) {
      fields.add(fullSchema.field(position));
      wanted[position] = true;
      columns[position].addDictionaries(used);
    }
    for (IncomingDictionary dictionary : used) {
      dictionary.markNeeded();
    }
    boolean readsAll = settings.columns == null && settings.columnChoice == null;
    this.schema =
        readsAll
            ? fullSchema
            : requireNonNull(settings.partialRead).columns(fullSchema, fields, selection);
    WantedSchema target = settings.wantedSchema;
    this.conversion = target == null ? null : target.from(fullSchema, schema, settings.extensions);
  }

  private int[] selectedPositions() {
    if (settings.columnChoice != null) {
      return settings.columnChoice.apply(fullSchema).clone();
    }
    List<String> names = selectedNames();
    int[] positions = new int[names == null ? columns.length : names.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = names == null ? i : fullSchema.positionOf(names.get(i));
    }
    return positions;
  }

  /**
   * Returns the names of the columns to read, or null for all. A wanted schema supplies missing
   * ones.
   */
  private @Nullable List<String> selectedNames() {
    if (settings.columns == null || settings.wantedSchema == null) {
      return settings.columns;
    }
    List<String> names = new ArrayList<>();
    for (String name : settings.columns) {
      if (fullSchema.contains(name) || !settings.wantedSchema.schema.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }

  private FieldPlan[] planFields(List<Field> fields, FieldPath parent) {
    FieldPlan[] plans = new FieldPlan[fields.size()];
    for (int i = 0; i < plans.length; i++) {
      Field field = fields.get(i);
      FieldPath path = parent.child(field.name());
      IncomingDictionary dictionary =
          field.type().kind() == DataType.Kind.DICTIONARY ? registerDictionary(field, path) : null;
      Extension.Mapping mapping =
          field.metadata().isEmpty() ? null : Extensions.bind(field, settings.extensions);
      plans[i] =
          new FieldPlan(
              field.type(), path, planFields(field.type().children(), path), dictionary, mapping);
    }
    return plans;
  }

  private IncomingDictionary registerDictionary(Field field, FieldPath path) {
    long id = field.dictionaryId().getAsLong();
    DataType valueType = ((DictionaryType) field.type()).valueType();
    FieldPath inside = path.dictionary();
    FieldPlan values =
        new FieldPlan(valueType, inside, planFields(valueType.children(), inside), null, null);
    IncomingDictionary known = dictionaries.get(id);
    if (known == null) {
      known = new IncomingDictionary(id, values);
      dictionaries.put(id, known);
    } else if (!known.values.type.equals(valueType)) {
      throw new MalformedDataException(
              "dictionary "
                  + id
                  + " holds "
                  + known.values.type
                  + " for another field, but "
                  + valueType
                  + " for this one")
          .at(path.place());
    }
    return known;
  }

  /**
   * Returns the schema that the caller gets: the wanted one, or else that of the selected columns.
   */
  Schema schema() {
    return conversion == null ? schema : conversion.schema();
  }

  /**
   * Casts rows of a record batch to the wanted schema, if there is one.
   *
   * @param firstRow where in the batch with this number the rows start
   */
  RecordBatch inWantedSchema(RecordBatch rows, long number, int firstRow) {
    return conversion == null
        ? rows
        : conversion.apply(rows, ErrorPlace.unknown().withBatch(number).withRow(firstRow));
  }

  /** Marks a batch as chosen from more rows, so that writers send only the values that it uses. */
  RecordBatch asSelection(RecordBatch batch) {
    return needsDictionaries() ? relabel(batch, batch.schema(), true) : batch;
  }

  /** Returns a batch's values under a schema of the same fields, marked as a selection or not. */
  static RecordBatch relabel(RecordBatch batch, Schema schema, boolean selection) {
    List<BaseBatch> columns = new ArrayList<>();
    for (int i = 0; i < batch.numCols(); i++) {
      columns.add(BaseBatch.of(batch.column(i)).withSelection(selection));
    }
    return RecordBatch.of(schema, batch.numRows(), columns).withMetadata(batch.metadata());
  }

  /** Returns how many bytes the selected columns take in a record batch's body. */
  long selectedBytes(IncomingMessage message) {
    BatchHeader header = header(message);
    BufferMap map = bufferMap(header, 0);
    long size = message.body().size();
    long bytes = 0;
    for (int column = 0; column < wanted.length; column++) {
      for (int i = map.firstBuffers[column];
          wanted[column] && i < map.firstBuffers[column + 1];
          i++) {
        bytes = Math.min(size, bytes + Math.max(0, Math.min(size, header.bufferLength(i))));
      }
    }
    return bytes;
  }

  /**
   * Tells whether the footer has the schema that this decoder took from the start of the file.
   * Empty metadata agrees with any, because Polars writes the metadata in the footer only.
   */
  boolean agreesWith(BatchDecoder footer) {
    Metadata metadata = fullSchema.metadata();
    return bigEndian == footer.bigEndian
        && fullSchema.fields().equals(footer.fullSchema.fields())
        && (metadata.isEmpty() || metadata.equals(footer.fullSchema.metadata()));
  }

  boolean isFile() {
    return isFile;
  }

  boolean isBigEndian() {
    return bigEndian;
  }

  /** Returns the codec of the latest record batch. */
  Compression compression() {
    return compression;
  }

  boolean hasNestedDictionaries() {
    for (IncomingDictionary dictionary : dictionaries.values()) {
      if (!dictionary.inner.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether any selected column is, or contains, a dictionary. */
  boolean needsDictionaries() {
    for (IncomingDictionary dictionary : dictionaries.values()) {
      if (dictionary.needed) {
        return true;
      }
    }
    return false;
  }

  /** Decodes a dictionary batch, or postpones it if its values refer to other dictionaries. */
  void acceptDictionary(IncomingMessage message, DecompressionBudget budget) {
    long id = message.header().dictionaryId();
    IncomingDictionary dictionary = dictionaries.get(id);
    if (dictionary == null) {
      throw new MalformedDataException("a dictionary batch has id " + id + ", which no field uses");
    } else if (!dictionary.needed) {
      return;
    }
    if (dictionary.inner.isEmpty()) {
      decodeDictionary(dictionary, message, budget);
      return;
    }
    // Its inner dictionaries may arrive at any time before the next record batch, so it waits.
    if (!isFile && !message.header().isDelta()) {
      dictionary.postponed.clear();
    }
    dictionary.postponed.add(message);
    hasPostponedDictionaries = true;
  }

  /** Decodes the postponed dictionary batches, once their inner dictionaries must have arrived. */
  void decodePostponedDictionaries(DecompressionBudget budget) {
    if (!hasPostponedDictionaries) {
      return;
    }
    // Inner dictionaries were registered before outer ones, so they are decoded first.
    for (IncomingDictionary dictionary : dictionaries.values()) {
      while (!dictionary.postponed.isEmpty()) {
        decodeDictionary(dictionary, dictionary.postponed.remove(), budget);
      }
    }
    hasPostponedDictionaries = false;
  }

  private void decodeDictionary(
      IncomingDictionary dictionary, IncomingMessage message, DecompressionBudget budget) {
    try {
      boolean delta = message.header().isDelta();
      if (isFile && !delta && dictionary.hasArrived()) {
        throw new MalformedDataException(
            "dictionary " + dictionary.id + " is replaced, which a file does not allow");
      }
      BatchHeader header = header(message);
      BufferMap map =
          BufferMap.of(new FieldPlan[] {dictionary.values}, header, dictionary.batchesRead);
      BodyLoader loader = new BodyLoader(header, map, message.body(), dictionary.batchesRead, null);
      loader.load(THE_ONLY_COLUMN, settings, budget);
      dictionary.accept(
          new BodyDecoder(loader, bigEndian, settings, budget).column(dictionary.values, 0), delta);
    } catch (ArrowException e) {
      throw e.orAt(dictionary.values.path.inBatch(dictionary.batchesRead));
    }
  }

  /**
   * Decodes the rows of a record batch from row {@code from} on, at most {@code maxRows}, into
   * {@code memory} if that is not null. Several threads may call this at once if no dictionary is
   * postponed. If {@code mayWait} is set and the batch uses dictionary values that have not
   * arrived, it returns null instead.
   */
  @Nullable RecordBatch decodeRecordBatch(
      IncomingMessage message,
      long number,
      int from,
      long maxRows,
      DecompressionBudget budget,
      @Nullable ReusedMemory memory,
      boolean mayWait) {
    decodePostponedDictionaries(budget);
    try {
      BatchHeader header = header(message);
      BodyLoader loader =
          new BodyLoader(header, bufferMap(header, number), message.body(), number, memory);
      int to = from + (int) Math.min(header.length() - from, maxRows);
      // Validation covers the whole batch, and swapping bytes would come too late for offsets.
      boolean inPart =
          to - from < header.length()
              && settings.validator == null
              && !bigEndian
              && RowRangeLoader.paysFor(header, message.body(), to - from);
      loader.load(inPart ? loader.loadRows(columns, wanted, from, to) : wanted, settings, budget);
      BodyDecoder body = new BodyDecoder(loader, bigEndian, settings, budget);
      if (mayWait) {
        body.allowWaiting();
      }

      BaseBatch[] selected = new BaseBatch[selection.length];
      for (int i = 0; i < selected.length; i++) {
        FieldPlan column = columns[selection[i]];
        selected[i] =
            inPart ? body.rows(column, selection[i], from, to) : body.column(column, selection[i]);
      }
      if (body.isWaiting()) {
        return null;
      }
      if (compression != header.compression()) {
        compression = header.compression();
      }
      RecordBatch batch =
          RecordBatch.of(schema, inPart ? to - from : header.length(), Arrays.asList(selected));
      Metadata metadata = message.header().metadata();
      batch = metadata.isEmpty() ? batch : batch.withMetadata(metadata);
      settings.validate(batch);
      return batch.numRows() == to - from ? batch : rowsOf(batch, from, to);
    } catch (ArrowException e) {
      throw e.orAt(ErrorPlace.unknown().withBatch(number));
    }
  }

  // RecordBatch.slice would mend other tools' metadata, which is done once for the whole read.
  private static RecordBatch rowsOf(RecordBatch batch, int from, int to) {
    List<BaseBatch> parts = new ArrayList<>();
    for (int i = 0; i < batch.numCols(); i++) {
      parts.add(BaseBatch.of(batch.column(i)).part(from, to));
    }
    return RecordBatch.of(batch.schema(), to - from, parts).withMetadata(batch.metadata());
  }

  private BatchHeader header(IncomingMessage message) {
    BatchHeader header = message.header().batch();
    settings.checkArrayLength(header.length());
    return header;
  }

  private BufferMap bufferMap(BatchHeader header, long batchNumber) {
    BufferMap map = latestMap;
    if (map == null || !map.fits(header)) {
      map = BufferMap.of(columns, header, batchNumber);
      latestMap = map;
    }
    return map;
  }
}
