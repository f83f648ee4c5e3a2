package dev.sagitta.cli;

import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import dev.sagitta.type.StructType;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Words how two schemas differ, for {@code diff}. */
final class SchemaDiff {
  private final List<String> lines = new ArrayList<>();

  private SchemaDiff() {}

  /** Returns a line for each difference between the schemas of A and B. */
  static List<String> of(Schema a, Schema b) {
    SchemaDiff diff = new SchemaDiff();
    diff.compareFields(a.fields(), b.fields(), "");
    diff.compareMetadata("the schema", a.metadata(), b.metadata());
    return diff.lines;
  }

  /** Returns the line for something that is one thing in A and another in B. */
  static String line(String subject, Object inA, Object inB) {
    return subject + ": " + inA + " in A, " + inB + " in B";
  }

  private void compareFields(List<Field> a, List<Field> b, String parent) {
    int[] inB = Fields.positions(a, b);
    int[] inA = Fields.positions(b, a);
    boolean reordered = false;
    for (int i = 0, last = -1; i < inB.length; i++) {
      String path = Fields.childPath(parent, a.get(i).name());
      if (inB[i] < 0) {
        lines.add(line(column(path), Fields.typeText(a.get(i)), "missing"));
      } else {
        compareField(a.get(i), b.get(inB[i]), path);
        reordered |= inB[i] < last;
        last = inB[i];
      }
    }
    for (int i = 0; i < inA.length; i++) {
      if (inA[i] < 0) {
        lines.add(
            line(
                column(Fields.childPath(parent, b.get(i).name())),
                "missing",
                Fields.typeText(b.get(i))));
      }
    }
    if (reordered) {
      String subject =
          parent.isEmpty() ? "the order of the columns" : "the order within " + column(parent);
      lines.add(line(subject, new Schema(a).names(), new Schema(b).names()));
    }
  }

  private void compareField(Field a, Field b, String path) {
    boolean areStructs = a.type() instanceof StructType && b.type() instanceof StructType;
    if (!areStructs && !a.type().toString().equals(b.type().toString())) {
      lines.add(line(column(path), a.type(), b.type()));
    } else if (!a.type().equals(b.type())) {
      compareFields(Fields.childrenOfValues(a), Fields.childrenOfValues(b), path);
    }
    if (a.nullable() != b.nullable()) {
      lines.add(line(column(path), nullability(a), nullability(b)));
    }
    compareMetadata(column(path), a.metadata(), b.metadata());
  }

  private static String nullability(Field field) {
    return field.nullable() ? "nullable" : "not nullable";
  }

  private void compareMetadata(String owner, Metadata a, Metadata b) {
    Map<String, String> ours = a.toMap();
    Map<String, String> theirs = b.toMap();
    if (ours.equals(theirs) && !a.equals(b)) {
      lines.add(line("the metadata of " + owner, a, b)); // The order or a repeated key differs.
    }
    for (String key : Fields.merged(a, b).toMap().keySet()) {
      if (!Objects.equals(ours.get(key), theirs.get(key))) {
        lines.add(
            line(
                "the metadata \"" + key + "\" of " + owner,
                quoted(ours.get(key)),
                quoted(theirs.get(key))));
      }
    }
  }

  private static String quoted(@Nullable String value) {
    return value == null ? "missing" : '"' + value + '"';
  }

  static String column(String path) {
    return "column \"" + path + "\"";
  }
}
