package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * Values stored once for each run of equal rows, and read as the values are.
 *
 * @param runEnds where each run ends: int16, int32 or int64
 * @param values each run's value
 */
public record RunEndType(Field runEnds, Field values) implements DataType {
  /** Marks the run ends as not nullable, as the format demands. */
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
