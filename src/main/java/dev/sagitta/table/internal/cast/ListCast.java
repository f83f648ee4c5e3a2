package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.batch.RowPicks;
import dev.sagitta.table.internal.batch.SequenceBatch;
import dev.sagitta.type.DataType;
import dev.sagitta.type.FixedSizeListType;
import dev.sagitta.type.internal.Layouts;

/** Casts the items of lists and the entries of maps, and changes their layout. */
final class ListCast implements Cast {
  private final CastSite site;
  private final DataType type;
  private final Cast itemCast;
  private final int width;

  ListCast(CastSite site, DataType type, Cast itemCast) {
    this.site = site;
    this.type = type;
    this.itemCast = itemCast;
    this.width = Layouts.byteWidth(type);
  }

  @Override
  public BaseBatch apply(BaseBatch source, Refusals refusals) {
    SequenceBatch lists = (SequenceBatch) source.trim();
    Refusals.OfChild refusedItems = new Refusals.OfChild();
    BaseBatch items = itemCast.apply(lists.child(0), refusedItems);
    refusedItems.passOn(lists, lists::start, lists::end, refusals);

    DataType from = lists.type();
    if (type instanceof FixedSizeListType to) {
      boolean sameSize = from instanceof FixedSizeListType old && old.size() == to.size();
      BaseBatch inPlace = sameSize ? items : withFixedSize(lists, to.size(), refusals).from(items);
      return Cast.withNullsOf(lists, type, new Bytes[0], inPlace);
    } else if (Layouts.byteWidth(from) == width && Layouts.layout(from) == Layouts.layout(type)) {
      return Cast.withNullsOf(lists, type, lists.dataBuffers(), items);
    }
    return Layouts.layout(type).isView() ? asViews(lists, items) : withOffsets(lists, items);
  }

  private RowPicks withFixedSize(SequenceBatch lists, int size, Refusals refusals) {
    RowPicks picks = new RowPicks();
    for (int row = 0; row < lists.length(); row++) {
      boolean isNull = lists.isMarkedNull(row);
      int start = isNull ? 0 : lists.start(row);
      int count = isNull ? 0 : lists.end(row, start) - start;
      if (count == size) {
        picks.add(start, size);
      } else {
        picks.addNulls(size);
        if (!isNull) {
          site.refuse(lists, row, "it has " + count + " items", refusals);
        }
      }
    }
    return picks;
  }

  // In the next two methods, the upper half of a 64-bit number stays zero, since no child has 2^31
  // items.
  private BaseBatch asViews(SequenceBatch lists, BaseBatch items) {
    byte[] starts = Heap.bytes((long) lists.length() * width);
    byte[] sizes = Heap.bytes(starts.length);
    for (int row = 0; row < lists.length(); row++) {
      if (!lists.isMarkedNull(row)) {
        int start = lists.start(row);
        LittleEndian.putInt(starts, row * width, start);
        LittleEndian.putInt(sizes, row * width, lists.end(row, start) - start);
      }
    }
    return Cast.withNullsOf(lists, type, new Bytes[] {Bytes.of(starts), Bytes.of(sizes)}, items);
  }

  private BaseBatch withOffsets(SequenceBatch lists, BaseBatch items) {
    // Outside views, keeping the items of a null row keeps all items in one range, with no copy.
    boolean skipsNulls = Layouts.layout(lists.type()).isView();
    byte[] offsets = Heap.bytes((lists.length() + 1L) * width);
    RowPicks picks = new RowPicks();
    for (int row = 0; row < lists.length(); row++) {
      if (!skipsNulls || !lists.isMarkedNull(row)) {
        int start = lists.start(row);
        picks.add(start, lists.end(row, start) - start);
      }
      LittleEndian.putInt(offsets, (row + 1) * width, picks.rows());
    }
    return Cast.withNullsOf(lists, type, new Bytes[] {Bytes.of(offsets)}, picks.from(items));
  }
}
