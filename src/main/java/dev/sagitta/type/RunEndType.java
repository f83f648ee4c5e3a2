package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * Values stored once for each run of equal rows. A row is read as the Java value of its run.
 *
 * @param runEnds where each run ends: int16, int32 or int64
 * @param values each run's value
 */
public record RunEndType(Field runEnds, Field values) implements DataType {
  /**
   * Creates a run-end encoded type. The run ends are marked as not nullable, as the format
   * requires.
   *
   * @throws IllegalArgumentException if the run ends are not of type int16, int32 or int64
   */
  public RunEndType {
    requireNonNull(values, "values");
    Arguments.check(
        runEnds.type() instanceof IntType ends && ends.signed() && ends.bitWidth() > 8,
        "run ends of int16, int32 or int64",
        runEnds.type());
    runEnds = runEnds.withNullable(false);
  }

  @Override
  public Kind kind() {
    return Kind.RUN_END;
  }

  @Override
  public List<Field> children() {
    return List.of(runEnds, values);
  }

  @Override
  public DataType decoded() {
    return values.type().decoded();
  }

  @Override
  public String toString() {
    return "run_end_encoded<" + values.typeText() + ", " + runEnds.type() + ">";
  }
}
