package dev.sagitta.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sagitta.Arrow;
import dev.sagitta.table.Table;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ErrorPlaceTest {
  @Test
  void wordsTheKnownPartsFromTheOutsideIn() {
    ErrorPlace nowhere = ErrorPlace.unknown();
    assertThat(nowhere).hasToString("");
    assertThat(nowhere.withRow(7).withBatch(3).withColumn("tags.item").withEntry("a.arrows"))
        .hasToString("entry \"a.arrows\", column \"tags.item\", batch 3, row 7");
    assertThat(nowhere.withByteOffset(64)).hasToString("message at byte 64");
    assertThat(nowhere.withByteOffset(64).withDictionaryBatch(1))
        .hasToString("dictionary batch 1 at byte 64");
  }

  @Test
  void aFailedGetterGivesItsColumnAndRow() {
    Table table = Arrow.tableBuilder().column("n", Arrays.asList(1, null)).build();
    ConversionException error =
        assertThrows(ConversionException.class, () -> table.row(1).getInt("n"));

    assertThat(error.place())
        .isEqualTo(ErrorPlace.ofColumn("n").withRow(1))
        .hasSameHashCodeAs(ErrorPlace.ofColumn("n").withRow(1));
    assertThat(error.place().column()).isEqualTo("n");
    assertThat(error.place().row()).hasValue(1);
    assertThat(error.place().batch()).isEmpty();
  }

  @Test
  void aPlaceIsInOneKindOfBatch() {
    ErrorPlace place = ErrorPlace.unknown().withBatch(2).withDictionaryBatch(5);
    assertThat(place.batch()).isEmpty();
    assertThat(place.dictionaryBatch()).hasValue(5);
  }

  @Test
  void adviceEndsTheMessageAndCanBeReplaced() {
    ArrowException error =
        new ConversionException("no")
            .because(ErrorReason.NEEDS_ROUNDING)
            .advise("round it")
            .at(ErrorPlace.ofColumn("x"));
    assertThat(error).hasMessage("column \"x\": no; round it");
    assertThat(error.reason()).isEqualTo(ErrorReason.NEEDS_ROUNDING);
    assertThat(error.advice()).isEqualTo("round it");
    assertThat(error.advise("use --round").problem()).isEqualTo("no; use --round");
    assertThat(error.advise(null)).hasMessage("column \"x\": no");
  }

  @Test
  void anUnknownPlaceIsNoLocation() {
    ArrowException error = new ConversionException("no").at(ErrorPlace.unknown());
    assertThat(error.location()).isNull();
    assertThat(error.orAt(ErrorPlace.ofColumn("x"))).hasMessage("column \"x\": no");
  }
}
