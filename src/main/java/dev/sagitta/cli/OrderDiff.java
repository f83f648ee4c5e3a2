package dev.sagitta.cli;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.OrderedMerge;
import dev.sagitta.table.internal.cast.TwoPassTrimming;
import dev.sagitta.table.internal.notation.Notation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.internal.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Finds the ordered dictionaries, at any depth, whose values or their order differ between A and B.
 * It sees the batches of both inputs as they are read, and holds only dictionaries.
 */
final class OrderDiff {
  private static final int SHOWN_VALUES = 4;

  private final DiffLines wording;

  /** The key is a field's path and the type of its dictionary's values. */
  private final Map<List<Object>, EncodedField> fields = new LinkedHashMap<>();

  OrderDiff(DiffLines wording) {
    this.wording = wording;
  }

  /** Takes a batch of input A, whose side is 0, or of B, whose side is 1. */
  void add(int side, RecordBatch batch) {
    List<String> names = batch.schema().uniqueNames();
    for (int i = 0; i < batch.numCols(); i++) {
      add(side, BaseBatch.of(batch.column(i)), names.get(i));
    }
  }

  private void add(int side, BaseBatch batch, String path) {
    DataType type = batch.type();
    if (!TwoPassTrimming.hasOrderedDictionary(type)) {
      return;
    } else if (type instanceof DictionaryType encoded) {
      EncodedField field =
          fields.computeIfAbsent(List.of(path, encoded.valueType()), key -> new EncodedField(path));
      Dictionary earlier = field.latest[side];
      Dictionary dictionary = Batches.dictionaryOf(batch);
      boolean isReplaced = earlier == null || !dictionary.startsWith(earlier);
      field.latest[side] = dictionary;
      if (encoded.ordered()) {
        field.addOrder(side, dictionary, isReplaced);
      }
      if (earlier == null || isReplaced) {
        add(side, dictionary.values(), path);
      } else if (dictionary.length() > earlier.length()) {
        add(side, dictionary.valuesAfter(earlier), path);
      }
    }
    for (int i = 0; i < type.children().size(); i++) {
      add(side, batch.storage().child(i), Fields.childPath(path, type.children().get(i).name()));
    }
  }

  /**
   * Compares the dictionaries that both inputs have replaced since the last call. That tells apart
   * two inputs whose own batches contradict each other, and which so have no one order.
   */
  void compareReplacements() {
    for (EncodedField field : fields.values()) {
      Dictionary a = field.replacements[0];
      Dictionary b = field.replacements[1];
      if (a != null
          && b != null
          && field.opposed == null
          && !OrderedMerge.of(List.of(a, b)).isConsistent()) {
        field.opposed = List.of(a, b);
      }
      field.replacements[0] = null;
      field.replacements[1] = null;
    }
  }

  /** Returns a line for each field whose orders differ. */
  List<String> lines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (EncodedField field : fields.values()) {
      String subject = "the order of the values of column \"" + field.path + '"';
      OrderedMerge a = field.orders[0];
      OrderedMerge b = field.orders[1];
      if (field.opposed != null) {
        lines.add(line(subject, field.opposed.get(0), field.opposed.get(1)));
      } else if (a != null && b != null && a.isConsistent() != b.isConsistent()) {
        lines.add(DiffLines.of(subject, steadiness(a), steadiness(b)));
      } else if (a != null && b != null && a.isConsistent() && !field.agreesWith(a, b)) {
        lines.add(line(subject, a.dictionary(), b.dictionary()));
      }
    }
    return lines;
  }

  private static String steadiness(OrderedMerge order) {
    return order.isConsistent() ? "the same for all batches" : "changing between batches";
  }

  private String line(String subject, Dictionary a, Dictionary b) throws IOException {
    BaseBatch ours = a.values();
    BaseBatch theirs = b.values();
    int same = 0;
    while (same < Math.min(ours.length(), theirs.length())
        && Order.areEqual(ours, same, theirs, same)) {
      same += Math.min(ours.equalRowsFrom(same), theirs.equalRowsFrom(same));
    }
    return DiffLines.of(subject, valuesFrom(ours, same), valuesFrom(theirs, same));
  }

  private String valuesFrom(BaseBatch values, int from) throws IOException {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    if (from > 0) {
      text.add("…");
    }
    int count = Math.min(values.length() - from, SHOWN_VALUES);
    for (int i = 0; i < count; i++) {
      text.add(wording.shown(new CellValue(values, from + i), Notation.NONE));
    }
    return (from + count < values.length() ? text.add("…") : text).toString();
  }

  /** What is known of one dictionary-encoded field. The arrays have an entry for each side. */
  private static final class EncodedField {
    final String path;
    final @Nullable Dictionary[] latest = new Dictionary[2];
    final @Nullable Dictionary[] replacements = new Dictionary[2];
    final @Nullable OrderedMerge[] orders = new OrderedMerge[2];
    @Nullable OrderedMerge both;

    /** The first dictionaries of A and B for the same rows that contradicted each other. */
    @Nullable List<Dictionary> opposed;

    EncodedField(String path) {
      this.path = path;
    }

    void addOrder(int side, Dictionary dictionary, boolean isReplaced) {
      orders[side] = plus(orders[side], dictionary);
      both = plus(both, dictionary);
      replacements[side] = isReplaced ? dictionary : replacements[side];
    }

    /** Tells whether one order fits both sides, and each side has all of its values. */
    boolean agreesWith(OrderedMerge a, OrderedMerge b) {
      OrderedMerge all = requireNonNull(both);
      return all.isConsistent()
          && a.mergedOrder().length + b.mergedOrder().length == 2 * all.mergedOrder().length;
    }

    private static OrderedMerge plus(@Nullable OrderedMerge merge, Dictionary dictionary) {
      if (merge == null) {
        return new OrderedMerge(dictionary);
      }
      merge.add(dictionary);
      return merge;
    }
  }
}
