package dev.sagitta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.MalformedDataException;
import java.io.ObjectStreamClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on the jar too, whose classes are rewritten to be smaller. */
class SerialFormTest {
  @ParameterizedTest
  @ValueSource(classes = {ArrowException.class, MalformedDataException.class, ErrorPlace.class})
  void anErrorKeepsTheSerialVersionOfEarlierReleases(Class<?> type) {
    assertThat(ObjectStreamClass.lookup(type).getSerialVersionUID()).isEqualTo(1);
  }
}
