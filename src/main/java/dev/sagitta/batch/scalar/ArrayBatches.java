package dev.sagitta.batch.scalar;

import static java.util.Objects.requireNonNull;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bitmap;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Memory;
import dev.sagitta.type.DataType;

/**
 * The batches of numbers and booleans whose buffers all lie in arrays: one class for each width.
 *
 * <p>The JIT compiler profiles each call in a user's loop by itself, but a branch inside a getter
 * only once for all callers. So the width and the kind of memory, which are fixed for a batch, are
 * its class here and in {@link DirectBatches}. A loop then gets just the loads that it needs,
 * whatever else the program reads. The superclasses serve every other kind of memory.
 */
final class ArrayBatches {
  private ArrayBatches() {}

  /** Tells whether the values and the validity bitmap lie in the memory that these classes read. */
  static boolean serve(FieldNode node, Memory values) {
    Bitmap validity = node.validity();
    return values.hasArray() && (validity == null || validity.hasArray());
  }

  // Any narrower return type would make the verifier load all of these classes on a cold start.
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
      return requireNonNull(validity).bitWithinArray(index);
    }
  }

  private static final class Of8Bits extends Integers {
    Of8Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.byteWithinArray(index) & mask;
    }
  }

  private static final class Of16Bits extends Integers {
    Of16Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.shortWithinArray(index * Short.BYTES) & mask;
    }
  }

  private static final class Of32Bits extends Integers {
    Of32Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.intWithinArray(index * Integer.BYTES) & mask;
    }
  }

  private static final class Of64Bits extends Integers {
    Of64Bits(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    public long stored(int index) {
      return values.longWithinArray(index * Long.BYTES);
    }
  }

  private static final class Floats extends Float32Batch {
    Floats(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    int storedBits(int index) {
      return values.intWithinArray(index * Float.BYTES);
    }

    @Override
    public int validityBit(int index) {
      return requireNonNull(validity).bitWithinArray(index);
    }
  }

  private static final class Doubles extends Float64Batch {
    Doubles(FieldNode node, Bytes values) {
      super(node, values);
    }

    @Override
    long storedBits(int index) {
      return values.longWithinArray(index * Double.BYTES);
    }

    @Override
    public int validityBit(int index) {
      return requireNonNull(validity).bitWithinArray(index);
    }
  }

  private static final class Booleans extends BoolBatch {
    Booleans(FieldNode node, Bitmap values) {
      super(node, values);
    }

    @Override
    int storedBit(int index) {
      return values.bitWithinArray(index);
    }

    @Override
    public int validityBit(int index) {
      return requireNonNull(validity).bitWithinArray(index);
    }
  }
}
