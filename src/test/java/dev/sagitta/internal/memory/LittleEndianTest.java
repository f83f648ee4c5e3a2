package dev.sagitta.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LittleEndianTest {
  private final Random random = new Random(1);
  private final byte[] array = new byte[32];
  private final ByteBuffer reference = ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);

  @Test
  void readsAtEveryAlignment() {
    random.nextBytes(array);
    for (int i = 0; i <= 24; i++) {
      assertThat(LittleEndian.getShort(array, i)).isEqualTo(reference.getShort(i));
      assertThat(LittleEndian.getInt(array, i)).isEqualTo(reference.getInt(i));
      assertThat(LittleEndian.getLong(array, i)).isEqualTo(reference.getLong(i));
    }
  }

  @Test
  void writesAtEveryAlignment() {
    for (int i = 0; i <= 24; i++) {
      long value = random.nextLong();
      LittleEndian.putShort(array, i, (short) value);
      assertThat(reference.getShort(i)).isEqualTo((short) value);
      LittleEndian.putInt(array, i, (int) ~value);
      assertThat(reference.getInt(i)).isEqualTo((int) ~value);
      LittleEndian.putLong(array, i, value);
      assertThat(reference.getLong(i)).isEqualTo(value);
    }
  }
}
