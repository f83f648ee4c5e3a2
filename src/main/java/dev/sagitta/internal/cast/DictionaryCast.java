package dev.sagitta.internal.cast;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.array.Array;
import dev.sagitta.internal.array.Dictionary;
import dev.sagitta.internal.array.DictionaryArray;
import dev.sagitta.internal.array.Layouts;
import dev.sagitta.internal.cast.base.Cast;
import dev.sagitta.internal.cast.base.CastSite;
import dev.sagitta.internal.cast.base.Refusals;
import dev.sagitta.internal.cast.scalar.ScalarCasts;
import dev.sagitta.internal.compute.DictionaryLookup;
import dev.sagitta.internal.compute.DictionarySubset;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.IntType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Casts dictionary-encoded arrays, to another dictionary type or to their plain values. */
final class DictionaryCast implements Cast {
  private final CastSite site;
  private final DataType to;
  private final Cast valueCast;

  // The latest dictionary and what became of it. Batches that shared it share the result, and one
  // that has grown costs only its new values.
  private @Nullable Dictionary latest;
  private @Nullable Dictionary latestResult;

  DictionaryCast(CastSite site, DataType to, Cast valueCast) {
    this.site = site;
    this.to = to;
    this.valueCast = valueCast;
  }

  @Override
  public Array apply(Array source, Refusals refusals) {
    DictionaryArray encoded = (DictionaryArray) source;
    Dictionary whole = encoded.dictionaryValues();
    boolean isOrdered = to instanceof DictionaryType type && type.ordered();
    boolean overflows =
        to instanceof DictionaryType type
            && whole.length() - 1 > Layouts.maxValue(type.indexType());
    Dictionary values = overflows && !isOrdered ? null : castWhole(whole);
    if (values == null) {
      // The values that do not fit may be ones that no row uses.
      List<DictionaryArray> arrays = new ArrayList<>(List.of(encoded));
      Dictionary used = isOrdered ? whole : new DictionarySubset(whole, arrays).extract();
      encoded = arrays.get(0);
      Refusals.OfChild refused = new Refusals.OfChild();
      values = Dictionary.of(valueCast.applyToUncleaned(used.values(), refused));
      refused.passOn(encoded, encoded::key, refusals);
      if (isOrdered) {
        refused.throwAny(); // Even an unused value has its place in the order.
      }
    }
    return to instanceof DictionaryType type
        ? source
            .factory()
            .createEncoded(
                type, narrowed(site, encoded, encoded.keys(), type.indexType(), refusals), values)
        : DictionaryLookup.decode(encoded, values);
  }

  /** Returns a dictionary with all its values cast, or null if one of them cannot be. */
  private synchronized @Nullable Dictionary castWhole(Dictionary whole) {
    if (valueCast == IDENTITY) {
      return whole;
    }
    boolean continues = latest != null && latest.length() > 0 && whole.startsWith(latest);
    if (continues && (latestResult == null || whole.length() == requireNonNull(latest).length())) {
      return latestResult;
    }
    Refusals.OfChild refused = new Refusals.OfChild();
    Array added =
        valueCast.applyToUncleaned(
            continues ? whole.valuesAfter(requireNonNull(latest)) : whole.values(), refused);
    Dictionary result = continues ? requireNonNull(latestResult).plus(added) : Dictionary.of(added);
    latest = whole;
    latestResult = refused.isEmpty() ? result : null;
    return latestResult;
  }

  /** Casts the keys for the rows of an array to an index type, and refuses those that it lacks. */
  static Array narrowed(
      CastSite site, Array rows, Array keys, IntType indexType, Refusals refusals) {
    if (keys.type().equals(indexType)) {
      return keys;
    }
    String reason = "the dictionary has more values than " + indexType + " can tell apart";
    return ScalarCasts.of(site, keys.type(), indexType)
        .apply(keys, (row, error) -> site.refuse(rows, row, reason, refusals));
  }
}
