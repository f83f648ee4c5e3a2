package dev.sagitta.text.internal;

/**
 * The values behind {@code TextFormat}, whose methods document them. A copy is changed only before
 * it is stored in a final field of the format, which makes it safe to share between threads.
 */
public final class TextSettings implements Cloneable {
  public final CellStyle style;
  public int width = 80;
  public int cellWidth = 40;
  public boolean guardsFormulas = true;
  public boolean escapesControls;
  public boolean mapsAsObjects;
  public boolean checksGeoJson = true;

  /** Creates the defaults of a style. */
  public TextSettings(CellStyle style) {
    this.style = style;
  }

  /** Returns a copy that may be changed. */
  public TextSettings copy() {
    try {
      return (TextSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
