package dev.sagitta.jmh.program;

/** Where a program finds the bytes of an Arrow file. */
public enum Source {
  ARRAY("an array"),
  DIRECT("a direct buffer"),
  PATH("a Path");

  private final String words;

  Source(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
