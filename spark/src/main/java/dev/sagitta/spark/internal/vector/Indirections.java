package dev.sagitta.spark.internal.vector;

import static dev.sagitta.spark.internal.vector.IndirectVector.NOWHERE;

import dev.sagitta.spark.internal.type.FieldNames;
import dev.sagitta.spark.internal.vector.Converters.Member;
import dev.sagitta.table.Batch;
import dev.sagitta.table.ChildRanges;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Converters for runs and unions, whose rows refer to the values of a child. */
final class Indirections {
  private static final int VALUES_OF_RUNS = 1;

  private Indirections() {}

  static Converter ofRuns(Converter values) {
    return (batch, used) -> {
      int[] runs = ChildRanges.of(batch).startsIn(VALUES_OF_RUNS);
      Batch stored = batch.children().get(VALUES_OF_RUNS);
      return new IndirectVector(values.convert(stored, used.referredTo(runs)), runs);
    };
  }

  /** Spark has no unions, so each becomes a struct in which only the row's alternative is set. */
  static Converter ofUnions(List<Member> alternatives, StructType type) {
    return (batch, used) -> {
      ColumnVector[] members = new ColumnVector[alternatives.size()];
      for (int i = 0; i < members.length; i++) {
        members[i] = alternative(alternatives.get(i), batch, used);
      }
      int[] rows = new int[batch.length()];
      boolean hasNulls = batch.children().stream().anyMatch(child -> child.nullCount() > 0);
      Arrays.setAll(rows, row -> hasNulls && batch.isNull(row) ? NOWHERE : row);
      return new IndirectVector(new StructVector(type, members), rows);
    };
  }

  private static ColumnVector alternative(Member member, Batch union, UsedRows used) {
    List<Batch> children = union.children();
    if (member.position() == FieldNames.ABSENT) {
      return member.convert(union, children, used);
    }
    int[] positions = ChildRanges.of(union).startsIn(member.position());
    return new IndirectVector(
        member.convert(union, children, used.referredTo(positions)), positions);
  }
}
