package dev.sagitta.table.internal.metadata;

import dev.sagitta.error.SchemaException;
import dev.sagitta.type.Metadata;
import dev.sagitta.type.Schema;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The schema that a writer has sent ahead of its batches. It can no longer be mended, so a batch
 * whose own metadata shows it to be false is refused. A batch that lacks a tool's key is taken to
 * be as the schema says.
 */
public final class SentSchema {
  private final Schema schema;
  private final Map<Tool, Description> sent = new LinkedHashMap<>();
  private long rowsBefore;

  // Batches in a row mostly have the same metadata, which is then parsed once.
  private Metadata latest;
  private Map<Tool, Description> latestDescriptions = sent;

  private SentSchema(Schema schema) {
    this.schema = schema;
    this.latest = schema.metadata();
    for (Tool tool : Tool.values()) {
      Description description = tool.read(latest);
      if (description != null) {
        sent.put(tool, description);
      }
    }
  }

  /** Returns the check for one output, or null if the schema says nothing that could turn false. */
  public static @Nullable SentSchema of(Schema schema) {
    return ToolMetadata.isIn(schema) ? new SentSchema(schema) : null;
  }

  /**
   * Takes note of the next batch, which has the same fields.
   *
   * @throws SchemaException if it would make the metadata false; it then does not count
   */
  public void admit(Schema batch, int rows) {
    if (!batch.metadata().equals(latest)) {
      latestDescriptions = descriptionsOf(batch);
      latest = batch.metadata();
    }
    for (Map.Entry<Tool, Description> given : latestDescriptions.entrySet()) {
      String part = falsified(given.getKey(), given.getValue(), rows);
      if (part != null) {
        throw new SchemaException(
                ("expected rows that the " + given.getKey().key + " metadata of the schema")
                    + (" describes, found some that make " + part + " false"))
            .advise(
                "write with the schema of an edited batch, or with Arrow.unifySchemas"
                    + " of all inputs");
      }
    }
    rowsBefore += rows;
  }

  private Map<Tool, Description> descriptionsOf(Schema batch) {
    Map<Tool, Description> descriptions = new LinkedHashMap<>(sent);
    for (Tool tool : sent.keySet()) {
      String value = batch.metadata().get(tool.key);
      if (value == null) {
        descriptions.remove(tool);
      } else if (!value.equals(schema.metadata().get(tool.key))) {
        tool.requireSameMeanings(
            new Shard(schema, RowEdit.UNKNOWN), new Shard(batch, RowEdit.UNKNOWN), true);
        descriptions.compute(tool, (key, old) -> tool.read(batch.metadata()));
      }
    }
    return descriptions;
  }

  private @Nullable String falsified(Tool tool, Description batch, int rows) {
    try {
      return Objects.requireNonNull(sent.get(tool)).falsifiedBy(batch, schema, rowsBefore, rows);
    } catch (Unreadable e) {
      return null; // The tool cannot read it either.
    }
  }
}
