package dev.sagitta.table.internal.mapping;

import dev.sagitta.error.ConversionException;
import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Objects with named members, as structs or as the rows of a table. */
public final class StructShape extends Shape {
  /** Makes an object of what the readers of its members give for a row. */
  @FunctionalInterface
  public interface Creator {
    /** Returns the object. It may throw what the class's own code throws. */
    @Nullable Object create(ValueReader[] members, int row) throws Throwable;
  }

  public final List<Member> members;

  /** The one class of all values, if reflection found the members. */
  public final @Nullable Class<?> javaClass;

  /** Is equal for two shapes of which one is the other again, further down. */
  public final Object identity;

  final Creator creator;

  /** Takes members that the caller has declared. */
  public StructShape(List<Member> members, Creator creator) {
    this.members = List.copyOf(members);
    this.creator = creator;
    this.javaClass = null;
    this.identity = this;
  }

  StructShape(List<Member> members, Creator creator, Type declared) {
    this.members = members;
    this.creator = creator;
    this.javaClass = GenericTypes.erase(declared);
    this.identity = declared;
  }

  /** Returns what errors call the objects. */
  public String name() {
    return javaClass == null ? "the mapper" : javaClass.getSimpleName();
  }

  /** Throws for an object of a subclass, whose own members and class would be lost. */
  public void requireExactClass(Object value) {
    if (javaClass != null && value.getClass() != javaClass) {
      throw new ConversionException("expected " + name() + ", found " + value.getClass().getName())
          .advise("seal the class, or give it a mapper with BuildOptions.withMapper");
    }
  }

  /**
   * Returns, for each member, the position of the field whose name matches it. That is -1 for one
   * that may be absent and matches none.
   */
  public int[] positionsIn(List<Field> fields) {
    List<String> columns = new Schema(fields).names();
    int[] positions = new int[members.size()];
    int[] memberOfColumn = new int[fields.size()];
    Arrays.fill(memberOfColumn, -1);
    for (int i = 0; i < positions.length; i++) {
      Member member = members.get(i);
      if (member.mayBeAbsent() && !NameMatching.matchesAny(member.name(), columns)) {
        positions[i] = -1;
        continue;
      }
      int position = NameMatching.indexOf(member.name(), columns, "column for " + describe(i));
      if (memberOfColumn[position] >= 0) {
        throw new SchemaException(
            "both "
                + describe(memberOfColumn[position])
                + " and "
                + describe(i)
                + " match the column \""
                + columns.get(position)
                + "\"");
      }
      memberOfColumn[position] = i;
      positions[i] = position;
    }
    return positions;
  }

  /** Returns the name of the member that matches a column's name. */
  public String memberFor(String column) {
    List<String> names = new ArrayList<>();
    for (Member member : members) {
      names.add(member.name());
    }
    String wanted = "component of " + name() + " for the column \"" + column + "\"";
    return names.get(NameMatching.indexOf(column, names, wanted));
  }

  private String describe(int member) {
    return (javaClass == null ? "" : name() + ".") + members.get(member).name();
  }

  @Override
  public ValueReader newReader(String path) {
    return new StructReader(this, path);
  }
}
