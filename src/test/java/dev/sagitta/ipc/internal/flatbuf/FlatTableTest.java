package dev.sagitta.ipc.internal.flatbuf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.sagitta.error.MalformedDataException;
import dev.sagitta.internal.memory.Bytes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FlatTableTest {
  @Test
  void readsWhatTheOfficialBuilderWrites() {
    FlatBufferBuilder official = new FlatBufferBuilder();
    int name = official.createString("naïve");
    official.startTable(4);
    official.addLong(0, Long.MIN_VALUE, 0);
    official.addOffset(2, name, 0);
    official.addShort(3, (short) -2, 0);
    official.finish(official.endTable());

    FlatTable table = FlatTable.root(Bytes.of(official.sizedByteArray()));

    assertThat(table.getLong(0)).isEqualTo(Long.MIN_VALUE);
    assertThat(table.getInt(1, 128)).isEqualTo(128);
    assertThat(table.getString(2).toArray()).asString(UTF_8).isEqualTo("naïve");
    assertThat(table.getShort(3, 0)).isEqualTo(-2);
    assertThat(table.getTable(7)).isNull();
    assertThat(table.getVector(7, 4).length()).isZero();
  }

  @Test
  void readsWhatOurBuilderWritesPastItsFirstAllocation() {
    Bytes bytes = sample(500);

    assertThat(bytes.length() % 8).isZero();
    assertThat(sum(bytes)).isEqualTo(500 * 499 / 2 + 500 * "text".length());
  }

  @Test
  void anyDamageIsReadOrRefusedAsMalformed() {
    byte[] whole = sample(3).toArray();
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      for (int value : new int[] {0, 1, 0x7F, 0x80, 0xFF}) {
        byte[] damaged = whole.clone();
        damaged[at] = (byte) value;
        refused += isRefused(damaged) ? 1 : 0;
      }
      refused += isRefused(Arrays.copyOf(whole, at)) ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(whole.length);
  }

  private static boolean isRefused(byte[] bytes) {
    try {
      sum(Bytes.of(bytes));
      return false;
    } catch (MalformedDataException e) {
      return true;
    }
  }

  private static Bytes sample(int children) {
    FlatBuilder out = new FlatBuilder();
    int[] tables = new int[children];
    for (int i = 0; i < children; i++) {
      int text = out.string("text".getBytes(UTF_8));
      tables[i] = out.startTable().addByte(0, 0).addLong(1, i).addReference(2, text).endTable();
    }
    int vector = out.tables(tables);
    return out.finish(out.startTable().addReference(0, vector).endTable());
  }

  private static long sum(Bytes bytes) {
    FlatVector children = FlatTable.root(bytes).getVector(0, Integer.BYTES);
    long sum = 0;
    for (int i = 0; i < children.length(); i++) {
      FlatTable child = children.getTable(i);
      sum += child.getUnsignedByte(0) + child.getLong(1) + child.getString(2).length();
    }
    return sum;
  }
}
