package dev.sagitta.table.internal.metadata;

import dev.sagitta.type.Field;
import dev.sagitta.type.internal.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells where each column of an edit's result came from. Tools know a column only by its name. */
final class ColumnEdit {
  final List<Field> before;
  final List<Field> after;

  private final Map<String, List<Move>> movesBySource = new HashMap<>();
  private final Map<String, Field> fresh = new LinkedHashMap<>();

  /**
   * A column of the result that has the values of an old column, or of its child.
   *
   * @param column the name of the old column
   * @param from the field of that column or child
   */
  record Move(String column, boolean isChild, Field from, Field to) {
    boolean keepsType() {
      return from.type().equals(to.type()) && Fields.haveSameExtension(from, to);
    }

    boolean keepsValues() {
      return Fields.differOnlyInLayout(from.type(), to.type());
    }
  }

  /**
   * Describes an edit.
   *
   * @param sources for each field after the edit, its position before, or -1 if its values are new
   * @param parent the position of a column that gave way to its children, or -1
   */
  ColumnEdit(List<Field> before, List<Field> after, int[] sources, int parent) {
    this.before = before;
    this.after = after;
    Map<String, Move> moves = new LinkedHashMap<>();
    int children = 0;
    for (int i = 0; i < sources.length; i++) {
      Field to = after.get(i);
      Move move = null;
      if (sources[i] >= 0) {
        Field old = before.get(sources[i]);
        boolean isChild = sources[i] == parent;
        Field from = isChild ? old.type().decoded().children().get(children++) : old;
        move = new Move(old.name(), isChild, from, to);
      }
      // Nothing can be said of a name that unlike columns share.
      Move namesake = move == null ? null : moves.putIfAbsent(to.name(), move);
      if (move == null || (namesake != null && !namesake.equals(move))) {
        fresh.putIfAbsent(to.name(), to);
      }
    }
    for (Move move : moves.values()) {
      if (!fresh.containsKey(move.to().name())) {
        movesBySource.computeIfAbsent(move.column(), name -> new ArrayList<>(1)).add(move);
      }
    }
  }

  /** Describes a cast, which matches columns by name. */
  static ColumnEdit byName(List<Field> before, List<Field> after) {
    return new ColumnEdit(before, after, Fields.positions(after, before), -1);
  }

  /** Returns the columns that have the values of an old column or of its children. */
  List<Move> movesOf(String column) {
    return movesBySource.getOrDefault(column, List.of());
  }

  /** Returns the column that takes over from an old one, which is its namesake if there is one. */
  @Nullable Move heirOf(String column) {
    Move heir = null;
    for (Move move : movesOf(column)) {
      if (!move.isChild() && (heir == null || move.to().name().equals(column))) {
        heir = move;
      }
    }
    return heir;
  }

  /** Returns the column of this name if its values are new. */
  @Nullable Field freshColumn(String name) {
    return fresh.get(name);
  }
}
