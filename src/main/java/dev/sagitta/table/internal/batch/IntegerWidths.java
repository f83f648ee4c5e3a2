package dev.sagitta.table.internal.batch;

import dev.sagitta.internal.memory.Bytes;

/**
 * The batches of integers that fit in a {@code long}: one class for each width.
 *
 * <p>The JIT compiler profiles each call in a user's loop by itself, but a branch inside a getter
 * only once for all callers. So the width is the class, and a loop gets just the load that it
 * needs.
 *
 * <p>The kind of memory is a branch, because a loop that met two classes could keep nothing in
 * registers. Each class, like those of floats and booleans, has its own copy of that branch:
 * HotSpot stops pruning a loop's error paths once the methods inlined there have been recompiled a
 * hundred times in all, which a helper that the whole library shares reaches alone.
 */
final class IntegerWidths {
  private IntegerWidths() {}

  // Returns Object so that the bytecode verifier need not load every class here on a cold start.
  static Object of(FieldNode node, Bytes values) {
    return switch (node.width) {
      case 1 -> new Of8Bits(node, values);
      case 2 -> new Of16Bits(node, values);
      case 4 -> new Of32Bits(node, values);
      default -> new Of64Bits(node, values);
    };
  }

  private static final class Of8Bits extends IntegerBatch {
    Of8Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.hasArray() ? values.byteWithinArray(index) : values.byteWithinBuffer(index))
          & mask;
    }
  }

  private static final class Of16Bits extends IntegerBatch {
    Of16Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.readsArray()
              ? values.shortWithinArray(index * Short.BYTES)
              : values.shortWithinBuffer(index * Short.BYTES))
          & mask;
    }
  }

  private static final class Of32Bits extends IntegerBatch {
    Of32Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.readsArray()
              ? values.intWithinArray(index * Integer.BYTES)
              : values.intWithinBuffer(index * Integer.BYTES))
          & mask;
    }
  }

  private static final class Of64Bits extends IntegerBatch {
    Of64Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.readsArray()
          ? values.longWithinArray(index * Long.BYTES)
          : values.longWithinBuffer(index * Long.BYTES);
    }
  }
}
