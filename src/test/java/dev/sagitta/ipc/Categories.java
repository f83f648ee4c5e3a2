package dev.sagitta.ipc;

import dev.sagitta.testing.RawBatch;
import dev.sagitta.testing.RawField;
import dev.sagitta.testing.RawMessage;
import java.util.stream.IntStream;

/** Hand-made messages for columns of dictionary-encoded text. */
final class Categories {
  private Categories() {}

  /** Returns a schema whose one column, "d", has dictionary 0 and int32 indices. */
  static RawMessage oneColumn() {
    return RawMessage.schema(RawField.utf8("d").encoded(0));
  }

  /** Returns a schema whose one column has dictionary 1, of lists of dictionary 0. */
  static RawMessage nested() {
    return RawMessage.schema(RawField.list("d", RawField.utf8("item").encoded(0)).encoded(1));
  }

  static RawMessage words(String... words) {
    return new RawBatch(words.length).strings(words).dictionary(0);
  }

  static RawMessage moreWords(String... words) {
    return new RawBatch(words.length).strings(words).delta(0);
  }

  /** Returns the values for dictionary 1 of {@link #nested}: one list of these indices. */
  static RawBatch oneList(Integer... indices) {
    return new RawBatch(1).lists(0, indices.length).ints(4, indices);
  }

  static RawMessage indices(Integer... indices) {
    return new RawBatch(indices.length).ints(4, indices).message();
  }

  /** Returns the words made of a prefix and each number below {@code count}. */
  static String[] numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toArray(String[]::new);
  }
}
