package dev.sagitta.build.internal.append;

import dev.sagitta.build.internal.input.JsonValues;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.table.Extension;
import dev.sagitta.table.internal.mapping.ShapeFinder;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values behind {@code BuildOptions}, whose methods document them. A copy is changed only
 * before it is stored in a final field of the options, which makes it safe to share between
 * threads.
 */
public final class BuildSettings implements Cloneable {
  public Map<String, Field> fields = Map.of();
  public List<Extension> extensions = List.of();
  public Map<UnionType, ToIntFunction<Object>> unionPickers = Map.of();
  public Map<Long, List<Object>> dictionaries = Map.of();
  public int maxBatchRows = Heap.MAX_ARRAY_LENGTH;
  public int maxBufferBytes = Heap.MAX_ARRAY_LENGTH;
  public boolean compact;
  public boolean snakeCase;
  public ShapeFinder shapes = ShapeFinder.DEFAULT;

  /** Null unless asked for, so that a shrinker can drop the parsers behind it. */
  public @Nullable JsonValues jsonValues;

  /** Returns the settings behind a {@code BuildOptions}. */
  public static BuildSettings of(Holder options) {
    return options.settings;
  }

  /** Returns a copy that may be changed. */
  public BuildSettings copy() {
    try {
      return (BuildSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The base of {@code BuildOptions}, which lets other packages reach its settings. */
  public abstract static class Holder {
    private final BuildSettings settings;

    /** Keeps settings that will not be changed again. */
    protected Holder(BuildSettings settings) {
      this.settings = settings;
    }
  }
}
