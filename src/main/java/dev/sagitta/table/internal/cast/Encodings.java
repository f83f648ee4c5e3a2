package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.ByteSink;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.Batches;
import dev.sagitta.table.internal.batch.CopyPlan;
import dev.sagitta.table.internal.batch.Dictionary;
import dev.sagitta.table.internal.batch.IndirectBatch;
import dev.sagitta.table.internal.batch.Order;
import dev.sagitta.table.internal.batch.RowPicks;
import dev.sagitta.table.internal.compute.ChildExtractor;
import dev.sagitta.table.internal.compute.ValueIds;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.RunEndType;
import dev.sagitta.type.Types;
import dev.sagitta.type.internal.Layouts;

/** Casts plain values into dictionaries and runs, and runs into other runs and plain values. */
final class Encodings {
  private Encodings() {}

  /** Returns the cast that gives each array a dictionary of its values, as they first appear. */
  static Cast intoDictionary(CastSite site, DictionaryType type) {
    return (source, refusals) -> {
      int rows = source.length();
      int[] ids = new int[Heap.arrayLength(rows, Integer.BYTES)];
      new ValueIds().assign(source, ids, 0);

      // Nulls get an id too, but no place in the dictionary.
      int firstNull = source.nextNull(0, rows);
      int idOfNull = firstNull < rows ? ids[firstNull] : Integer.MAX_VALUE;
      byte[] keys = Heap.bytes((long) rows * Integer.BYTES);
      byte[] validity = Heap.bytes(firstNull < rows ? Bitmap.byteCount(rows) : 0);
      CopyPlan firstRows = new CopyPlan();
      for (int row = 0; row < rows; row++) {
        if (ids[row] != idOfNull) {
          int key = ids[row] < idOfNull ? ids[row] : ids[row] - 1;
          LittleEndian.putInt(keys, row * Integer.BYTES, key);
          if (key == firstRows.rows()) {
            firstRows.add(0, row, 1);
          }
          if (firstNull < rows) {
            Bitmap.set(validity, row);
          }
        }
      }

      BaseBatch wide =
          Batches.of(Types.int32(), rows, -1, Bytes.of(validity), new Bytes[] {Bytes.of(keys)});
      // The source may be the items of a list, and have more than its rows use.
      return Batches.dictionary(
              type,
              DictionaryCast.narrowed(site, source, wide, type.indexType(), refusals),
              Dictionary.of(source.gather(new BaseBatch[] {source}, firstRows)))
          .asSelection();
    };
  }

  /** Returns the cast that joins equal rows that follow one another. */
  static Cast intoRuns(RunEndType type) {
    return (source, refusals) -> {
      int rows = source.length();
      IntType endType = (IntType) type.runEnds().type();
      Layouts.requireRunEndsFit(endType, rows);
      ByteSink ends = new ByteSink(0);
      RowPicks firstRows = new RowPicks();
      for (int start = 0, end = 0; start < rows; start = end) {
        do {
          end += source.equalRowsFrom(end);
        } while (end < rows && Order.areEqual(source, start, source, end));
        firstRows.add(start, 1);
        ends.putInteger(end, Layouts.byteWidth(endType));
      }
      BaseBatch endArray =
          Batches.of(endType, firstRows.rows(), 0, Bytes.EMPTY, new Bytes[] {ends.toBytes()});
      return runs(source, type, endArray, firstRows.from(source));
    };
  }

  /** Returns the cast of runs, which stay runs if that is the new type. */
  static Cast fromRuns(CastSite site, DataType type, Cast valueCast) {
    return (source, refusals) -> {
      IndirectBatch runs = (IndirectBatch) source.trim();
      Refusals.OfChild refused = new Refusals.OfChild();
      BaseBatch values = valueCast.apply(runs.child(1), refused);
      refused.passOn(runs, runs::position, refusals);
      if (!(type instanceof RunEndType to)) {
        return ChildExtractor.expand(runs, values);
      }
      Layouts.requireRunEndsFit((IntType) to.runEnds().type(), runs.length());
      BaseBatch ends = runs.child(0).storage();
      Cast endCast = ScalarCasts.of(site, ends.type(), to.runEnds().type());
      return runs(runs, to, endCast.apply(ends, refusals), values);
    };
  }

  private static BaseBatch runs(BaseBatch rows, RunEndType type, BaseBatch ends, BaseBatch values) {
    return Batches.of(type, rows.length(), 0, Bytes.EMPTY, new Bytes[0], ends, values);
  }
}
