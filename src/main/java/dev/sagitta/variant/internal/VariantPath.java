package dev.sagitta.variant.internal;

import static java.util.Objects.requireNonNull;

import dev.sagitta.table.internal.variant.VariantNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows a path such as {@code $.items[0]['unit price']} into a variant. */
public final class VariantPath {
  /**
   * One step: a name after a dot, an index in brackets, or a name in brackets and either kind of
   * quotes. The first name needs no dot.
   */
  private static final Pattern STEP =
      Pattern.compile(
          "(?:\\.|^)([^.\\[\\]*]+)|\\[([0-9]{1,9})\\]|\\['([^']*)'\\]|\\[\"([^\"]*)\"\\]");

  private static final int INDEX_GROUP = 2;

  private VariantPath() {}

  /**
   * Returns the value at a path, or null if there is none.
   *
   * @throws IllegalArgumentException if the path is malformed, whatever the variant is
   */
  public static @Nullable VariantNode follow(VariantNode root, String path) {
    VariantNode node = root;
    Matcher step = STEP.matcher(path).useAnchoringBounds(false);
    for (int at = path.startsWith("$") ? 1 : 0; at < path.length(); at = step.end()) {
      if (!step.region(at, path.length()).lookingAt()) {
        throw new IllegalArgumentException(
            "expected .name, [0] or ['name'] at character " + at + " of the path " + path);
      }
      int group = 1;
      while (step.group(group) == null) {
        group++;
      }
      String text = requireNonNull(step.group(group));
      node =
          node == null
              ? null
              : group == INDEX_GROUP ? element(node, Integer.parseInt(text)) : field(node, text);
    }
    return node;
  }

  /** Returns an array's element, or null if the node is no array or has none at this index. */
  public static @Nullable VariantNode element(VariantNode node, int index) {
    return node.type() == VariantNode.ARRAY && index >= 0 && index < node.size()
        ? node.element(index)
        : null;
  }

  /** Returns an object's field, or null if the node is no object or has none of this name. */
  public static @Nullable VariantNode field(VariantNode node, String name) {
    return node.type() == VariantNode.OBJECT ? node.field(name) : null;
  }
}
