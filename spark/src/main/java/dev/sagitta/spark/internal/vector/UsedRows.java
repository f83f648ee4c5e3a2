package dev.sagitta.spark.internal.vector;

import dev.sagitta.build.Buffers;
import dev.sagitta.table.Batch;
import dev.sagitta.type.Field;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The rows of an array that Spark can reach. The others, such as the members of a null struct or a
 * dictionary's unused values, may hold anything and must cause no error. The rows are worked out
 * only when a value is refused, so most reads never pay for them.
 */
@FunctionalInterface
public interface UsedRows {
  /** Works out the rows. */
  BitSet find();

  /** Returns all rows of a column. */
  static UsedRows all(int length) {
    return () -> {
      BitSet rows = new BitSet(length);
      rows.set(0, length);
      return rows;
    };
  }

  /** Returns those of these rows that are not null in a batch. */
  default UsedRows notNullIn(Batch batch) {
    return () -> {
      BitSet rows = new BitSet();
      find().stream().filter(row -> !batch.isNull(row)).forEach(rows::set);
      return rows;
    };
  }

  /** Returns the positions in another array that these rows refer to. */
  default UsedRows referredTo(int[] positions) {
    return () -> {
      BitSet referred = new BitSet();
      find().stream()
          .map(row -> positions[row])
          .filter(position -> position != IndirectVector.NOWHERE)
          .forEach(referred::set);
      return referred;
    };
  }

  /** Returns a view of a batch with a validity bitmap, in which all other rows are null. */
  default Batch keepIn(Batch batch) {
    byte[] validity = Arrays.copyOf(notNullIn(batch).find().toByteArray(), batch.length() / 8 + 1);
    List<ByteBuffer> buffers = new ArrayList<>(batch.borrowBuffers());
    buffers.set(0, ByteBuffer.wrap(validity));
    return Buffers.wrap(
        new Field("", batch.type()), batch.length(), -1, buffers, batch.children(), List.of());
  }
}
