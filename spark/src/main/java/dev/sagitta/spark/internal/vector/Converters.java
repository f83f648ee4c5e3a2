package dev.sagitta.spark.internal.vector;

import dev.sagitta.spark.internal.type.FieldNames;
import dev.sagitta.table.Batch;
import dev.sagitta.table.ChildRanges;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DataType.Kind;
import dev.sagitta.type.DictionaryType;
import dev.sagitta.type.Field;
import dev.sagitta.type.RunEndType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;

/** Puts together the converter for a field, at any depth. */
public final class Converters {
  private Converters() {}

  /**
   * Returns the converter from a field to a Spark type.
   *
   * @throws dev.sagitta.error.SchemaException if the field holds another kind of value
   */
  public static Converter of(Field field, Target target) {
    return throughEncodings(field.type(), ofLayout(field.decoded(), target), target);
  }

  /** Wraps the converter of the values in one for each dictionary and runs that a type has. */
  private static Converter throughEncodings(DataType type, Converter values, Target target) {
    Converter converter;
    if (type instanceof DictionaryType dictionary) {
      converter = new DictionaryConverter(throughEncodings(dictionary.valueType(), values, target));
    } else if (type instanceof RunEndType runs) {
      converter = Indirections.ofRuns(throughEncodings(runs.values().type(), values, target));
    } else {
      converter = values;
    }
    // Spark reads a value even for a null row, so an empty array becomes a vector of one null.
    return (batch, used) ->
        batch.length() == 0 ? target.nulls(0) : converter.convert(batch.storage(), used);
  }

  private static Converter ofLayout(Field field, Target target) {
    Kind kind = field.type().kind();
    if (kind == Kind.NULL) {
      return (batch, used) -> target.nulls(batch.length());
    } else if (target.type() instanceof StructType struct
        && (kind == Kind.STRUCT || kind == Kind.UNION)) {
      return ofMembers(field, struct, target);
    } else if (target.type() instanceof ArrayType array
        && (kind == Kind.LIST || kind == Kind.FIXED_SIZE_LIST)) {
      Field item = field.type().children().get(0);
      return ofLists(of(item, target.child("item", array.elementType())), target);
    } else if (target.type() instanceof MapType map
        && field.type() instanceof dev.sagitta.type.MapType stored) {
      Member key = new Member(0, of(stored.key(), target.child("key", map.keyType())));
      Member value = new Member(1, of(stored.value(), target.child("value", map.valueType())));
      return ofLists(ofStructs(List.of(key, value), target), target);
    }
    return ScalarConverters.of(field, target);
  }

  /** The converter for a struct's child at a position, which is absent if the file lacks it. */
  record Member(int position, Converter converter) {
    ColumnVector convert(Batch parent, List<Batch> children, UsedRows used) {
      Batch child = position == FieldNames.ABSENT ? parent : children.get(position);
      return converter.convert(child, used);
    }
  }

  private static Converter ofMembers(Field field, StructType wanted, Target target) {
    List<Field> fields = field.type().children();
    FieldNames names = new FieldNames(FieldNames.unique(fields), target.caseSensitive());
    boolean isUnion = field.type().kind() == Kind.UNION;
    List<Member> members = new ArrayList<>();
    for (StructField member : wanted.fields()) {
      Target child = target.child(member.name(), member.dataType());
      int position = names.positionOf(member.name());
      if (position == FieldNames.ABSENT) {
        members.add(new Member(position, (parent, used) -> child.nulls(parent.length())));
      } else {
        members.add(new Member(position, of(fields.get(position), child)));
      }
    }
    return isUnion ? Indirections.ofUnions(members, wanted) : ofStructs(members, target);
  }

  private static Converter ofStructs(List<Member> members, Target target) {
    return (batch, used) -> {
      List<Batch> children = batch.children();
      ColumnVector[] vectors = new ColumnVector[members.size()];
      for (int i = 0; i < vectors.length; i++) {
        vectors[i] = members.get(i).convert(batch, children, used.notNullIn(batch));
      }
      return new StructVector(target.type(), batch, vectors);
    };
  }

  private static Converter ofLists(Converter items, Target target) {
    return (batch, used) -> {
      ChildRanges ranges = ChildRanges.of(batch);
      UsedRows usedItems =
          () -> {
            BitSet found = new BitSet();
            used.notNullIn(batch).find().stream()
                .forEach(row -> found.set(ranges.start(row), ranges.start(row) + ranges.size(row)));
            return found;
          };
      ColumnVector vector = items.convert(batch.children().get(0), usedItems);
      return new ListVector(target.type(), batch, ranges, vector);
    };
  }
}
