package dev.sagitta.spark.internal.vector;

import static dev.sagitta.spark.internal.vector.IndirectVector.NOWHERE;

import dev.sagitta.spark.internal.type.FieldNames;
import dev.sagitta.spark.internal.vector.Converters.Member;
import dev.sagitta.table.Batch;
import dev.sagitta.type.UnionType;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Converters for runs and unions, whose rows refer to the values of a child. */
final class Indirections {
  private Indirections() {}

  static Converter ofRuns(Converter values) {
    return (batch, used) -> {
      List<Batch> children = batch.children();
      int[] runs = new int[batch.length()];
      for (int run = 0, start = 0; start < runs.length; run++) {
        int end = (int) Math.min(children.get(0).getLong(run), runs.length);
        Arrays.fill(runs, start, end, run);
        start = end;
      }
      return new IndirectVector(values.convert(children.get(1), used.referredTo(runs)), runs);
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
      Arrays.setAll(rows, row -> batch.isNull(row) ? NOWHERE : row);
      return new IndirectVector(new StructVector(type, members), rows);
    };
  }

  private static ColumnVector alternative(Member member, Batch union, UsedRows used) {
    List<Batch> children = union.children();
    if (member.position() == FieldNames.ABSENT) {
      return member.convert(union, children, used);
    }
    UnionType type = (UnionType) union.type();
    int typeId = type.typeIds().get(member.position());
    var buffers = union.borrowBuffers();
    int[] positions = new int[union.length()];
    for (int row = 0; row < positions.length; row++) {
      int position = type.dense() ? buffers.get(1).getInt(row * Integer.BYTES) : row;
      positions[row] = buffers.get(0).get(row) == typeId ? position : NOWHERE;
    }
    return new IndirectVector(
        member.convert(union, children, used.referredTo(positions)), positions);
  }
}
