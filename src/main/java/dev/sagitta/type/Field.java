package dev.sagitta.type;

import static java.util.Objects.requireNonNull;

import dev.sagitta.type.internal.Fields;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The name, type, nullability and metadata of a column, or of a child of a nested type. Immutable.
 */
public final class Field {
  private static final String EXTENSION_NAME = "ARROW:extension:name";
  private static final String EXTENSION_METADATA = "ARROW:extension:metadata";

  private final String name;
  private final DataType type;
  private final boolean nullable;
  private final Metadata metadata;
  private final OptionalLong dictionaryId;

  /**
   * Creates a nullable field with no metadata.
   *
   * @throws IllegalArgumentException if the name has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public Field(String name, DataType type) {
    this(name, type, true, Metadata.empty());
  }

  /**
   * Creates a field.
   *
   * @throws IllegalArgumentException if the name has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public Field(String name, DataType type, boolean nullable, Metadata metadata) {
    this(name, type, nullable, metadata, OptionalLong.empty());
  }

  private Field(
      String name, DataType type, boolean nullable, Metadata metadata, OptionalLong dictionaryId) {
    this.name = Arguments.wellFormed(name);
    this.type = requireNonNull(type, "type");
    this.nullable = nullable;
    this.metadata = requireNonNull(metadata, "metadata");
    this.dictionaryId = dictionaryId;
  }

  /** Returns the name, which may be empty and need not be unique. */
  public String name() {
    return name;
  }

  /** Returns the type; for an extension type, its storage type. */
  public DataType type() {
    return type;
  }

  /** Tells whether the field is declared to allow nulls. */
  public boolean nullable() {
    return nullable;
  }

  /** Returns the custom metadata, which includes an extension type's two keys. */
  public Metadata metadata() {
    return metadata;
  }

  /**
   * Returns the name of the extension type, such as {@code arrow.uuid}, or null if there is none.
   */
  public @Nullable String extensionName() {
    return metadata.get(EXTENSION_NAME);
  }

  /** Returns the parameters of the extension type, or null if there are none. */
  public @Nullable String extensionMetadata() {
    return metadata.get(EXTENSION_METADATA);
  }

  /**
   * Returns the id that this field's dictionary had in the input, or that {@link #withDictionaryId}
   * gave it, if any. Fields with the same id are written with one shared dictionary. The id only
   * affects how the data is written, so {@link #equals} ignores it.
   */
  public OptionalLong dictionaryId() {
    return dictionaryId;
  }

  /**
   * Returns this field with another name.
   *
   * @throws IllegalArgumentException if the name has an unpaired surrogate, which UTF-8 cannot
   *     encode
   */
  public Field withName(String name) {
    return new Field(name, type, nullable, metadata, dictionaryId);
  }

  /** Returns this field with another type. */
  public Field withType(DataType type) {
    return new Field(name, type, nullable, metadata, dictionaryId);
  }

  /** Returns this field with nulls allowed or not. */
  public Field withNullable(boolean nullable) {
    return new Field(name, type, nullable, metadata, dictionaryId);
  }

  /** Returns this field with its metadata replaced. */
  public Field withMetadata(Metadata metadata) {
    return new Field(name, type, nullable, metadata, dictionaryId);
  }

  /**
   * Returns this field marked as an extension type with these parameters, which may be empty.
   *
   * @throws IllegalArgumentException if the name or the parameter text has an unpaired surrogate,
   *     which UTF-8 cannot encode
   */
  public Field withExtension(String name, String parameters) {
    Metadata others = withoutExtension().metadata;
    return withMetadata(others.plus(EXTENSION_NAME, name).plus(EXTENSION_METADATA, parameters));
  }

  /** Returns this field without its extension name and parameters. Its other metadata is kept. */
  public Field withoutExtension() {
    return withMetadata(metadata.without(EXTENSION_NAME).without(EXTENSION_METADATA));
  }

  /**
   * Returns the field of the values, without their dictionary or run-end encoding. The metadata of
   * the values of runs moves to this field, and so does their extension type unless this field has
   * one. A field that has neither encoding returns itself.
   */
  public Field decoded() {
    return Fields.decoded(this);
  }

  /** Returns this field with a {@linkplain #dictionaryId() dictionary id}. */
  public Field withDictionaryId(long id) {
    return new Field(name, type, nullable, metadata, OptionalLong.of(id));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Field that
            && name.equals(that.name)
            && nullable == that.nullable
            && type.equals(that.type)
            && metadata.equals(that.metadata));
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type, nullable, metadata);
  }

  /** Returns the name and type, such as {@code id: int64 not null}. */
  @Override
  public String toString() {
    return name + ": " + typeText();
  }

  String typeText() {
    String extension = extensionName();
    String text = extension == null ? type.toString() : extension + "<" + type + ">";
    return nullable ? text : text + " not null";
  }

  static String join(List<Field> fields) {
    StringJoiner text = new StringJoiner(", ", "<", ">");
    for (Field field : fields) {
      text.add(field.toString());
    }
    return text.toString();
  }
}
