package dev.sagitta.ipc.internal.write;

import dev.sagitta.ipc.internal.write.WriteSettings.Deltas;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.DictionaryMerger;
import dev.sagitta.table.internal.compute.DictionarySubset;
import dev.sagitta.type.Field;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * A dictionary of a stream, which may be replaced before any batch.
 *
 * <p>Resending a whole dictionary whenever it changes would make the stream grow with the square of
 * its batches. So it is sent whole when it is new, and from then on a batch gets only the values
 * that it uses. Once as many values have been sent that way as the whole has, the whole is sent
 * again, which ends the resending if it has stopped growing.
 */
final class StreamDictionary extends OutgoingDictionary {
  /** How many values of an ordered dictionary may be resent, besides one for each row. */
  private static final int ORDERED_ALLOWANCE = 1 << 16;

  private final Deltas deltas;

  /** The first chunk of each dictionary that was sent whole, for as long as it can come again. */
  private final Set<BaseBatch> known = Collections.newSetFromMap(new WeakHashMap<>());

  private Dictionary needed;
  private boolean sendsDelta;
  private long valuesSentInSubsets;
  private long orderedAllowance = ORDERED_ALLOWANCE;

  StreamDictionary(long id, Field values, boolean isInner, boolean isOuter, Deltas deltas) {
    super(id, values, isInner, isOuter);
    this.deltas = deltas;
    needed = empty();
  }

  @Override
  Dictionary needed() {
    return needed;
  }

  @Override
  boolean sendsDelta() {
    return sendsDelta;
  }

  @Override
  void reindex(DictionaryUse use) {
    Dictionary whole = use.common;
    orderedAllowance += use.rows();
    sendsDelta = false;
    if (whole == null) {
      DictionaryMerger merger = new DictionaryMerger(empty());
      use.mergeInto(merger);
      needed = merger.dictionary();
    } else if (sent != null && (sent.startsWith(whole) || haveSameArray(sent, whole))) {
      needed = sent;
    } else {
      needed = toSend(whole, use);
    }
  }

  /** Recognises one array of values that the caller has wrapped anew for each batch. */
  private static boolean haveSameArray(Dictionary one, Dictionary other) {
    BaseBatch array = one.chunkOf(0).values;
    return array == other.chunkOf(0).values && array.length() == other.length();
  }

  /** Returns the values to send for a dictionary that readers lack, and decides on a delta. */
  private Dictionary toSend(Dictionary whole, DictionaryUse use) {
    boolean isNew = known.add(whole.chunkOf(0).values);
    boolean fitsDelta = !isOuter && sent != null && sent.length() > 0 && whole.startsWith(sent);
    if (isNew || deltas == Deltas.NEVER) {
      return whole;
    } else if (deltas == Deltas.ALWAYS && !isOuter) {
      sendsDelta = fitsDelta;
      return whole;
    } else if (use.isOrdered) {
      // A subset would not say how its values rank against those of other batches.
      sendsDelta =
          fitsDelta && deltas == Deltas.AS_LAST_RESORT && whole.length() > orderedAllowance;
      orderedAllowance -= sendsDelta ? 0 : whole.length();
      return whole;
    }
    DictionarySubset used = new DictionarySubset(whole, use.arrays);
    valuesSentInSubsets += used.size();
    if (valuesSentInSubsets >= whole.length()) {
      valuesSentInSubsets = 0;
      return whole;
    }
    return used.extract();
  }
}
