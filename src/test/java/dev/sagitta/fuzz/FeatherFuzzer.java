package dev.sagitta.fuzz;

import dev.sagitta.testing.Wire;

/**
 * The Jazzer target for Feather V1. It mends the magic, so that every input reaches that reader.
 */
public final class FeatherFuzzer {
  private static final byte[] MAGIC = Wire.text("FEA1");

  private FeatherFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    byte[] file = Wire.concat(MAGIC, bytes, MAGIC);
    IpcFuzzer.fuzzerTestOneInput(file);
    PushFuzzer.fuzzerTestOneInput(file);
  }
}
