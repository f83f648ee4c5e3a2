package dev.sagitta.batch.scalar;

import dev.sagitta.batch.base.FieldNode;
import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.type.DurationType;
import dev.sagitta.type.TimeUnit;
import java.time.Duration;

/** Exact lengths of time, as a count. */
final class DurationBatch extends IntegerBatch {
  DurationBatch(FieldNode node, Bytes values) {
    super(node, values);
  }

  @Override
  public long stored(int index) {
    return values.longWithin(index * Long.BYTES);
  }

  @Override
  public Object value(int index) {
    TimeUnit unit = ((DurationType) type()).unit();
    long count = stored(index);
    return Duration.ofSeconds(count / unit.perSecond(), count % unit.perSecond() * unit.nanos());
  }
}
