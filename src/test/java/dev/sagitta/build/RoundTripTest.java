package dev.sagitta.build;

import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.testing.RandomData.plain;
import static dev.sagitta.type.Types.bool;
import static dev.sagitta.type.Types.field;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.testing.RandomData;
import dev.sagitta.testing.RandomData.Sample;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Properties that hold for any nested schema and any values. */
class RoundTripTest {
  @Provide
  Arbitrary<Sample> samples() {
    return RandomData.samples();
  }

  @Property(tries = 500, seed = "1")
  void whatIsBuiltIsStrictlyValidAndGivesItsValuesBack(@ForAll("samples") Sample sample) {
    sample.table().validate(Validation.STRICT);
    assertThat(sample.table().schema()).isEqualTo(sample.schema());
    assertThat(plain(sample.table())).isEqualTo(sample.columns());
  }

  @Property(tries = 300, seed = "2")
  void aSliceSurvivesWritingAndReading(@ForAll("samples") Sample sample, @ForAll Random random) {
    int to = random.nextInt((int) sample.table().numRows() + 1);
    int from = random.nextInt(to + 1);
    WriteOptions options = random.nextBoolean() ? WriteOptions.stream() : WriteOptions.file();

    Table read = tableFromIPC(tableToIPC(sample.table().slice(from, to), options));

    read.validate(Validation.STRICT);
    assertThat(read.schema()).isEqualTo(sample.schema());
    assertThat(plain(read))
        .isEqualTo(sample.columns().stream().map(values -> values.subList(from, to)).toList());
  }

  @Property(tries = 300, seed = "3")
  void whateverGetReturnsIsTakenBack(@ForAll("samples") Sample sample) {
    RecordBatchBuilder builder = recordBatchBuilder(sample.schema());
    sample.table().forEach(builder::appendRow);
    assertThat(plain(builder.build())).isEqualTo(sample.columns());
  }

  @Property(tries = 300, seed = "4")
  void aRefusedRowLeavesNoTraceInTheBytes(@ForAll("samples") Sample sample, @ForAll long seed) {
    List<Field> fields = new ArrayList<>(sample.schema().fields());
    fields.add(field("last", bool()));
    RecordBatchBuilder undisturbed = recordBatchBuilder(new Schema(fields));
    RecordBatchBuilder disturbed = recordBatchBuilder(new Schema(fields));
    RandomData others = new RandomData(seed);
    for (Row row : sample.table()) {
      sample.schema().fields().forEach(field -> disturbed.append(others.nextValue(field)));
      assertThatThrownBy(disturbed.append("no bool")::endRow)
          .isInstanceOf(ConversionException.class);
      disturbed.appendRow(row);
      undisturbed.appendRow(row);
    }
    assertThat(tableToIPC(disturbed.build())).isEqualTo(tableToIPC(undisturbed.build()));
  }

  @Property(tries = 300, seed = "5")
  void fullBuffersStartNewBatchesAndLoseNothing(@ForAll("samples") Sample sample) {
    RecordBatchBuilder builder =
        new RecordBatchBuilder(sample.schema(), BuildOptions.defaults().withMaxBufferBytes(900));
    sample.table().forEach(builder::appendRow);

    Table read = tableFromIPC(tableToIPC(builder.build()));

    read.validate(Validation.STRICT);
    assertThat(plain(read)).isEqualTo(sample.columns());
  }
}
