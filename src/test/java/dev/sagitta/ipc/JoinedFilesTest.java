package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.Numbered.ids;
import static dev.sagitta.testing.Numbered.range;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.MalformedDataException;
import dev.sagitta.table.Table;
import dev.sagitta.testing.Numbered;
import dev.sagitta.testing.Trickle;
import dev.sagitta.testing.Wire;
import dev.sagitta.type.Schema;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinedFilesTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "3, 1", "1, 3", "0, 1", "2, 0", "0, 0"})
  void filesBackToBackAreRefusedHoweverTheyAreRead(int firstBatches, int secondBatches) {
    byte[] first = Numbered.written(firstBatches, 4, WriteOptions.file());
    byte[] both = Wire.concat(first, Numbered.written(secondBatches, 4, WriteOptions.file()));

    for (ThrowingCallable reading :
        List.<ThrowingCallable>of(
            () -> tableFromIPC(both),
            () -> tableFromIPC(new Trickle(both)),
            () -> ids(BatchReader.open(new Trickle(both))),
            () -> BatchFile.open(both))) {
      assertThatThrownBy(reading)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("found another at byte " + first.length);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\n\n\n"})
  void lineBreaksDoNotHideTheJoint(String lineBreaks) {
    byte[] line =
        Wire.concat(Numbered.written(2, 4, WriteOptions.file()), lineBreaks.getBytes(US_ASCII));
    byte[] both = Wire.concat(line, line);

    for (ThrowingCallable reading :
        List.<ThrowingCallable>of(
            () -> tableFromIPC(both), () -> ids(BatchReader.open(new Trickle(both))))) {
      assertThatThrownBy(reading)
          .isInstanceOf(MalformedDataException.class)
          .hasMessageContaining("found another at byte " + line.length);
    }
  }

  @Test
  void aNameThatLooksLikeTheJointIsNone() {
    Schema empty = Numbered.plain(0, 0, "ARROW1ARROW1").schema();
    byte[] bytes = tableToIPC(Table.of(empty, List.of()), WriteOptions.file());

    assertThat(tableFromIPC(bytes).schema()).isEqualTo(empty);
  }

  @Test
  void aMessageDecoderTakesAnyNumberOfFilesOneByOne() {
    byte[] file = Numbered.written(1, 10_000, WriteOptions.file());
    MessageDecoder decoder = new MessageDecoder();

    for (int i = 0; i < 40; i++) {
      assertThat(ids(decoder.decode(file))).isEqualTo(range(0, 10_000));
    }
  }
}
