package dev.sagitta.table.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ErrorPlace;
import dev.sagitta.error.SchemaException;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.internal.metadata.Description.Meaning;
import dev.sagitta.type.Field;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A program that describes a table under one key of the schema's metadata. */
enum Tool {
  PANDAS(ToolMetadata.PANDAS),
  DATASETS(ToolMetadata.DATASETS),
  GEO(ToolMetadata.GEO),
  R(ToolMetadata.R);

  private static final int MOST_SHOWN = 200;

  final String key;

  Tool(String key) {
    this.key = key;
  }

  /** Tells whether a value is the tool's. Others may use so short a key for something else. */
  private boolean owns(@Nullable String value) {
    return value != null && value.trim().startsWith(this == R ? "A\n" : "{");
  }

  private Description parse(String value) {
    return switch (this) {
      case PANDAS -> new PandasDescription(value);
      case DATASETS -> new DatasetsDescription(value);
      case GEO -> new GeoDescription(value);
      case R -> new RDescription(value);
    };
  }

  /** Returns the tool's description, or null if there is none that can be read. */
  @Nullable Description read(Metadata metadata) {
    String value = metadata.get(key);
    try {
      return value != null && owns(value) ? parse(value) : null;
    } catch (Unreadable e) {
      return null;
    } catch (OutOfMemoryError e) {
      throw Heap.exhausted("the " + key + " metadata", e);
    }
  }

  /** Applies an edit to the tool's description, and removes one that cannot be read. */
  Metadata edit(Metadata metadata, Consumer<Description> edit) {
    return replace(
        metadata,
        value -> {
          try {
            Description description = parse(value);
            String before = description.format();
            edit.accept(description);
            String after = description.format();
            return Objects.equals(before, after) ? value : after;
          } catch (Unreadable e) {
            return null;
          } catch (OutOfMemoryError e) {
            throw Heap.exhausted("the " + key + " metadata", e);
          }
        });
  }

  /** Changes each of the tool's values where it stands, and removes those that become null. */
  private Metadata replace(Metadata metadata, UnaryOperator<@Nullable String> change) {
    List<byte[]> entries = new ArrayList<>();
    boolean changed = false;
    for (int i = 0; i < metadata.size(); i++) {
      String old = metadata.key(i).equals(key) ? metadata.value(i) : null;
      String value = owns(old) ? change.apply(old) : old;
      boolean same = Objects.equals(old, value);
      changed |= !same;
      if (same || value != null) {
        entries.add(metadata.keyBytes(i));
        entries.add(same || value == null ? metadata.valueBytes(i) : value.getBytes(UTF_8));
      }
    }
    return changed ? Metadata.ofBytes(entries) : metadata;
  }

  /** Tells whether two schemas have one description, but for what it says of their rows. */
  boolean describesColumnsAlike(Schema one, Schema other) {
    return Objects.equals(withoutRows(one).get(key), withoutRows(other).get(key));
  }

  /** Returns a schema's metadata without what the tool says of particular rows. */
  Metadata withoutRows(Schema schema) {
    return edit(schema.metadata(), description -> description.editRows(schema, RowEdit.FOREIGN));
  }

  /**
   * Makes the tool's description true of the rows of two shards together.
   *
   * @param merged the metadata of the first shard, with the second's under the keys that it lacks
   */
  Metadata join(Metadata merged, Shard first, Shard second, List<Field> joined) {
    boolean hasFirst = first.schema.metadata().get(key) != null;
    Shard ours = hasFirst ? first : second;
    Shard theirs = hasFirst ? second : first;
    return edit(
        merged,
        description -> {
          Description other = read(theirs.schema.metadata());
          follow(description, ours, joined);
          if (other != null) {
            follow(other, theirs, joined);
          }
          description.join(ours, other, theirs, joined);
        });
  }

  private static void follow(Description description, Shard shard, List<Field> joined) {
    if (!shard.schema.fields().equals(joined)) {
      description.editColumns(ColumnEdit.byName(shard.schema.fields(), joined));
    }
  }

  /**
   * Throws if the values of two shards mean different things.
   *
   * @param mindsSilence whether giving a column no meaning can conflict with giving it one
   */
  void requireSameMeanings(Shard first, Shard second, boolean mindsSilence) {
    Description ours = read(first.schema.metadata());
    Description theirs = read(second.schema.metadata());
    try {
      Map<List<String>, Meaning> ourMeanings = ours == null ? Map.of() : ours.meanings();
      Map<List<String>, Meaning> theirMeanings = theirs == null ? Map.of() : theirs.meanings();
      Set<List<String>> paths = new LinkedHashSet<>(ourMeanings.keySet());
      paths.addAll(theirMeanings.keySet());
      paths.removeIf(path -> !first.hasValues(path) || !second.hasValues(path));
      for (List<String> path : paths) {
        Meaning a = ourMeanings.get(path);
        Meaning b = theirMeanings.get(path);
        Description speaker = requireNonNull(a == null ? theirs : ours);
        if ((a != null && b != null)
            ? !a.identity().equals(b.identity())
            : (mindsSilence && speaker.conflictsWithSilence(path, first, second))) {
          throw conflict(path, a, b);
        }
      }
    } catch (Unreadable e) {
      throw new SchemaException(
          "expected " + key + " metadata that can be compared, found some that is malformed");
    }
  }

  private ArrowException conflict(
      List<String> path, @Nullable Meaning expected, @Nullable Meaning found) {
    String kind = requireNonNull(expected == null ? found : expected).kind();
    String problem =
        ("expected the same " + kind + " in the " + key + " metadata of all rows, found ")
            + (shown(expected).equals(shown(found))
                ? "a difference in " + shown(found)
                : shown(expected) + " and " + shown(found));
    return new SchemaException(problem).at(ErrorPlace.ofColumn(String.join(".", path)));
  }

  private static String shown(@Nullable Meaning meaning) {
    String text = meaning == null ? "none" : meaning.shown();
    return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
  }
}
