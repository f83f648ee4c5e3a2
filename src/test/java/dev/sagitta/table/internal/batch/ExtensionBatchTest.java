package dev.sagitta.table.internal.batch;

import static dev.sagitta.table.internal.batch.Raw.stored;
import static dev.sagitta.type.Types.int32;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.table.Batch;
import java.math.BigDecimal;
import java.time.Period;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ExtensionBatchTest {
  private static final Batch CENTS = stored(int32(), "110", 250, 700, 0);

  @Test
  void numberGettersGiveTheMappedNumber() {
    Batch euros = Batches.mapped(CENTS, cents -> BigDecimal.valueOf((Integer) cents, 2));

    assertThat(euros.toDoubleArray(-1)).containsExactly(2.5, 7, -1);
    assertThat(euros.getFloat(0)).isEqualTo(2.5f);
    assertThat(euros.get(1, Long.class)).isEqualTo(7);
    assertThat(euros.slice(1, 3).storage().toIntArray(-1)).containsExactly(700, -1);
    assertThatThrownBy(() -> euros.getLong(0)).hasMessageContaining("2.50 does not fit long");
  }

  @Test
  void otherGettersFallBackToTheStoredValue() {
    Batch periods = Batches.mapped(CENTS, days -> Period.ofDays((Integer) days));

    assertThat(periods.get(0)).isEqualTo(Period.ofDays(250));
    assertThat(
            List.of(
                periods.getLong(0),
                periods.getFloat(0),
                periods.getDouble(0),
                periods.get(0, Integer.class)))
        .containsExactly(250L, 250f, 250.0, 250);
    assertThat(periods.getString(2)).isNull();
    assertThatThrownBy(() -> periods.getBoolean(0)).isInstanceOf(ConversionException.class);
  }

  @Test
  void aMappingThatThrowsIsAnErrorWithAPlace() {
    Batch broken = Batches.mapped(CENTS, value -> UUID.fromString(value.toString()));

    assertThatThrownBy(() -> broken.get(1))
        .isInstanceOf(ConversionException.class)
        .hasMessageStartingWith("column \"x\", batch 3, row 1")
        .hasCauseInstanceOf(IllegalArgumentException.class);
  }
}
