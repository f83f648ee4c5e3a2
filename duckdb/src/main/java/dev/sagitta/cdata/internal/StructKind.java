package dev.sagitta.cdata.internal;

import java.util.List;

/** The three structs of the C data and C stream interfaces. Every member takes eight bytes. */
public enum StructKind {
  SCHEMA(
      "ArrowSchema",
      "format name metadata flags n_children children dictionary release private_data"),
  ARRAY(
      "ArrowArray",
      "length null_count offset n_buffers n_children buffers children dictionary release private_data"),
  STREAM("ArrowArrayStream", "get_schema get_next get_last_error release private_data");

  private final String nameInC;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> members;

  StructKind(String nameInC, String members) {
    this.nameInC = nameInC;
    this.members = List.of(members.split(" "));
  }

  /** Returns the size of the struct in bytes. */
  public int size() {
    return members.size() * Long.BYTES;
  }

  /** Returns where a member lies in the struct. */
  public int offset(String member) {
    return members.indexOf(member) * Long.BYTES;
  }

  @Override
  public String toString() {
    return nameInC;
  }
}
