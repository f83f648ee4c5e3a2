package dev.sagitta.duckdb;

import static dev.sagitta.type.Types.fixedSizeBinary;
import static dev.sagitta.type.Types.utf8View;

import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.Schema;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds the Arrow schema that DuckDB declares against the result's SQL types. Where the bytes that
 * it sends are exact but mislabelled, it mends the label. Where they are not, it refuses the
 * result.
 */
final class ResultSchema {
  private static final int HUGE_INT_BYTES = 16;

  private final List<SqlType> types = new ArrayList<>();
  private final DriverVersion version;

  ResultSchema(ResultSetMetaData columns, DriverVersion version) throws SQLException {
    this.version = version;
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      types.add(SqlType.parse(columns.getColumnTypeName(column)));
    }
  }

  /** Tells whether DuckDB looks in its catalog to declare the schema, which needs a transaction. */
  boolean needsCatalog() {
    return types.stream().anyMatch(SqlType::containsCrs);
  }

  /** Returns the schema under which the batches give the result's exact values. */
  Schema exact(Schema declared) throws SQLException {
    return new Schema(exact(declared.fields(), types, "", false), declared.metadata());
  }

  private List<Field> exact(List<Field> fields, List<SqlType> types, String column, boolean nested)
      throws SQLException {
    List<Field> exact = new ArrayList<>();
    for (Field field : fields) {
      exact.add(exact(field, types.get(exact.size()), nested ? column : field.name(), nested));
    }
    return exact;
  }

  private Field exact(Field field, SqlType sql, String column, boolean nested) throws SQLException {
    DataType type = field.type();
    if (nested && SafeTypes.isBool8(field) && version.misdeclaresNestedBooleans()) {
      throw refusal(
          column,
          "DuckDB before 1.5.4 garbles nested booleans with arrow_lossless_conversion;"
              + " turn that off, or cast them to TINYINT");
    } else if ((sql.is("UUID") || type.kind() == DataType.Kind.DICTIONARY)
        && type.decoded().equals(utf8View())
        && version.misdeclaresViews()) {
      throw refusal(
          column,
          "this DuckDB garbles a UUID or an ENUM with produce_arrow_string_view;"
              + " turn that off, or cast it to VARCHAR");
    } else if (field.extensionName() != null) {
      return field;
    } else if (sql.is("TIME WITH TIME ZONE")) {
      throw refusal(
          column,
          "DuckDB's default export drops the offset of a TIMETZ;"
              + " run SET arrow_lossless_conversion = true first, or cast it to VARCHAR");
    } else if (sql.is("UHUGEINT")) {
      return opaque(field.withType(fixedSizeBinary(HUGE_INT_BYTES)), "uhugeint");
    } else if (sql.is("BIT")) {
      return opaque(field, "bit");
    }
    List<SqlType> children = sql.children();
    return children.isEmpty()
        ? field
        : field.withType(type.withChildren(exact(type.children(), children, column, true)));
  }

  /** Labels a field as DuckDB's lossless export does. */
  private static Field opaque(Field field, String typeName) {
    return field.withExtension(
        "arrow.opaque", "{\"vendor_name\":\"DuckDB\",\"type_name\":\"" + typeName + "\"}");
  }

  private static SQLException refusal(String column, String problem) {
    return new SQLException("column \"" + column + "\": " + problem);
  }
}
