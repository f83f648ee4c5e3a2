package dev.sagitta.table.internal.cast;

import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryBatch;
import dev.sagitta.table.internal.compute.DictionaryLookup;
import dev.sagitta.table.internal.compute.DictionarySubset;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.NullType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.internal.Fields;
import dev.sagitta.type.internal.Layouts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Casts dictionary-encoded arrays, to another dictionary type or to their plain values. */
final class DictionaryCast implements Cast {
  private final CastSite site;
  private final DataType to;
  private final Cast valueCast;
  private final boolean removesRepeats;

  /**
   * What became of each dictionary, by its lineage. Batches that share one share the result, in
   * whatever order they come, and one that has grown costs only its new values.
   */
  private final Map<Object, Outcome> outcomes = new WeakHashMap<>();

  DictionaryCast(CastSite site, DataType from, DataType to, Cast valueCast) {
    this.site = site;
    this.to = to;
    this.valueCast = valueCast;
    // A dictionary of runs or nulls may have billions of keys, and is all repeats anyway.
    this.removesRepeats =
        to instanceof DictionaryType type
            && !Fields.differOnlyInLayout(from, to)
            && !(type.valueType() instanceof RunEndType || type.valueType() instanceof NullType)
            && !(from.decoded() instanceof NullType);
  }

  @Override
  public BaseBatch apply(BaseBatch source, Refusals refusals) {
    DictionaryBatch encoded = (DictionaryBatch) source;
    Dictionary whole = encoded.dictionaryValues();
    boolean isOrdered = to instanceof DictionaryType type && type.ordered();
    boolean overflows =
        to instanceof DictionaryType type
            && whole.length() - 1 > Layouts.maxValue(type.indexType());
    CastDictionary values = overflows && !isOrdered ? null : castWhole(whole);
    if (values == null) {
      // The values that do not fit may be ones that no row uses.
      List<DictionaryBatch> arrays = new ArrayList<>(List.of(encoded));
      Dictionary used = isOrdered ? whole : new DictionarySubset(whole, arrays).extract();
      encoded = arrays.get(0);
      Refusals.OfChild refused = new Refusals.OfChild();
      values = dictionaryOf(valueCast.applyToUncleaned(used.values(), refused));
      refused.passOn(encoded, encoded::key, refusals);
      if (isOrdered) {
        refused.throwAny(); // Even an unused value has its place in the order.
      }
    }
    return to instanceof DictionaryType type
        ? Batches.dictionary(
            type,
            narrowed(site, encoded, values.keysOf(encoded), type.indexType(), refusals),
            values.values)
        : DictionaryLookup.decode(encoded, values.values);
  }

  private CastDictionary dictionaryOf(BaseBatch values) {
    return removesRepeats
        ? CastDictionary.withoutRepeats(values)
        : CastDictionary.withRepeats(Dictionary.of(values));
  }

  /** Returns a dictionary with all its values cast, or null if one of them cannot be. */
  private synchronized @Nullable CastDictionary castWhole(Dictionary whole) {
    if (valueCast == IDENTITY) {
      return CastDictionary.withRepeats(whole);
    }
    Outcome known = outcomes.get(whole.lineage());
    if (known != null && known.result != null && known.length >= whole.length()) {
      return known.result; // A longer form of the dictionary serves the same keys.
    }
    outcomes.remove(whole.lineage()); // Nothing half done may stay if the heap runs out below.
    Refusals.OfChild refused = new Refusals.OfChild();
    CastDictionary result;
    if (known == null || known.length > whole.length()) {
      BaseBatch values = valueCast.applyToUncleaned(whole.values(), refused);
      result = refused.isEmpty() ? dictionaryOf(values) : null;
    } else {
      result = known.result;
      for (int key = known.length; result != null && key < whole.length(); ) {
        BaseBatch delta = whole.chunkOf(key).values;
        BaseBatch added = valueCast.applyToUncleaned(delta, refused);
        result = refused.isEmpty() ? result.plus(added) : null;
        key += delta.length();
      }
    }
    outcomes.put(whole.lineage(), new Outcome(whole.length(), result));
    return result;
  }

  /** Casts the keys for the rows of an array to an index type, and refuses those that it lacks. */
  static BaseBatch narrowed(
      CastSite site, BaseBatch rows, BaseBatch keys, IntType indexType, Refusals refusals) {
    if (keys.type().equals(indexType)) {
      return keys;
    }
    String reason = "the dictionary has more values than " + indexType + " can tell apart";
    return ScalarCasts.of(site, keys.type(), indexType)
        .apply(keys, (row, error) -> site.refuse(rows, row, reason, refusals));
  }

  /** The cast of the first values of a dictionary, which is null if one of them does not fit. */
  private static final class Outcome {
    final int length;
    final @Nullable CastDictionary result;

    Outcome(int length, @Nullable CastDictionary result) {
      this.length = length;
      this.result = result;
    }
  }
}
