package dev.sagitta.table.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Memory;
import dev.sagitta.type.DataType;

/**
 * The batches of numbers and booleans in arrays or direct memory: one class for each width. Their
 * superclasses read any width and memory, read-only heap buffers included.
 *
 * <p>The JIT compiler profiles each call in a user's loop by itself, but a branch inside a getter
 * only once for all callers. So the width is the class, and a loop gets just the load that it
 * needs.
 *
 * <p>The kind of memory is a branch, because a loop that met two classes could keep nothing in
 * registers. Each class has its own copy of that branch: HotSpot stops pruning a loop's error paths
 * once the methods inlined there have been recompiled a hundred times in all, which a helper that
 * the whole library shares reaches alone.
 */
final class ExactWidthBatches {
  private ExactWidthBatches() {}

  /** Tells whether the values and the validity bitmap lie in the memory that these classes read. */
  static boolean canRead(FieldNode node, Memory values) {
    Bitmap validity = node.validity();
    return values.isArrayOrDirect() && (validity == null || validity.isArrayOrDirect());
  }

  // Returns Object so that the bytecode verifier need not load every class here on a cold start.
  static Object numbers(FieldNode node, Bytes values) {
    if (node.kind == DataType.Kind.FLOAT) {
      return node.width == Double.BYTES
          ? (Object) new Doubles(node, values)
          : (Object) new Floats(node, values);
    }
    return switch (node.width) {
      case 1 -> new Of8Bits(node, values);
      case 2 -> new Of16Bits(node, values);
      case 4 -> new Of32Bits(node, values);
      default -> new Of64Bits(node, values);
    };
  }

  static Object booleans(FieldNode node, Bitmap values) {
    return new Booleans(node, values);
  }

  private abstract static class Integers extends IntegerBatch {
    Integers(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public int validityBit(int index) {
      Bitmap bits = requireNonNull(validity);
      return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinDirect(index);
    }
  }

  private static final class Of8Bits extends Integers {
    Of8Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.hasArray() ? values.byteWithinArray(index) : values.byteWithinDirect(index))
          & mask;
    }
  }

  private static final class Of16Bits extends Integers {
    Of16Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.hasArray()
              ? values.shortWithinArray(index * Short.BYTES)
              : values.shortWithinDirect(index * Short.BYTES))
          & mask;
    }
  }

  private static final class Of32Bits extends Integers {
    Of32Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return (values.hasArray()
              ? values.intWithinArray(index * Integer.BYTES)
              : values.intWithinDirect(index * Integer.BYTES))
          & mask;
    }
  }

  private static final class Of64Bits extends Integers {
    Of64Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.hasArray()
          ? values.longWithinArray(index * Long.BYTES)
          : values.longWithinDirect(index * Long.BYTES);
    }
  }

  private static final class Floats extends Float32Batch {
    Floats(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    int storedBits(int index) {
      return values.hasArray()
          ? values.intWithinArray(index * Float.BYTES)
          : values.intWithinDirect(index * Float.BYTES);
    }

    @Override
    public int validityBit(int index) {
      Bitmap bits = requireNonNull(validity);
      return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinDirect(index);
    }
  }

  private static final class Doubles extends Float64Batch {
    Doubles(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    long storedBits(int index) {
      return values.hasArray()
          ? values.longWithinArray(index * Double.BYTES)
          : values.longWithinDirect(index * Double.BYTES);
    }

    @Override
    public int validityBit(int index) {
      Bitmap bits = requireNonNull(validity);
      return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinDirect(index);
    }
  }

  private static final class Booleans extends BoolBatch {
    Booleans(FieldNode node, Bitmap values) {
      super(node, values);
    }

    @Override
    int storedBit(int index) {
      return values.hasArray() ? values.bitWithinArray(index) : values.bitWithinDirect(index);
    }

    @Override
    public int validityBit(int index) {
      Bitmap bits = requireNonNull(validity);
      return bits.hasArray() ? bits.bitWithinArray(index) : bits.bitWithinDirect(index);
    }
  }
}
