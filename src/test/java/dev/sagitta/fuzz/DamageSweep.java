package dev.sagitta.fuzz;

import static dev.sagitta.Arrow.tableBuilder;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.archive.BundleWriter;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Cuts small files of every layout at every byte, and changes each byte. Runs in its own JVM. */
public final class DamageSweep {
  private static final Random RANDOM = new Random(8);

  private DamageSweep() {}

  public static void main(String[] arguments) throws IOException {
    int opened = 0;
    int refused = 0;
    for (byte[] seed : Seeds.ipc()) {
      Exercise.require(Exercise.read(seed), "a seed does not open");
      for (byte[] damaged : damage(seed)) {
        boolean opens =
            survives(
                damaged,
                () -> {
                  PushFuzzer.fuzzerTestOneInput(damaged);
                  return Exercise.read(damaged);
                });
        opened += opens ? 1 : 0;
        refused += opens ? 0 : 1;
      }
    }
    for (byte[] damaged : damage(bundle())) {
      refused +=
          survives(damaged, () -> Exercise.attempt(() -> readBundle(damaged)) == null) ? 1 : 0;
    }
    sweep(ValueSeeds.geometry(), GeometryFuzzer::fuzzerTestOneInput);
    sweep(ValueSeeds.variants(), VariantFuzzer::fuzzerTestOneInput);
    sweep(ValueSeeds.columns(), ExtensionsFuzzer::fuzzerTestOneInput);
    sweep(ValueSeeds.feather(), FeatherFuzzer::fuzzerTestOneInput);
    System.out.println(opened + " " + refused);
  }

  private static void sweep(List<byte[]> seeds, Consumer<byte[]> target) {
    for (byte[] seed : seeds) {
      for (byte[] damaged : damage(seed)) {
        survives(
            damaged,
            () -> {
              target.accept(damaged);
              return true;
            });
      }
    }
  }

  private static boolean survives(byte[] input, Supplier<Boolean> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      throw new AssertionError("on the input " + HexFormat.of().formatHex(input), e);
    }
  }

  private static List<byte[]> damage(byte[] whole) {
    List<byte[]> damaged = new ArrayList<>();
    for (int at = 0; at < whole.length; at++) {
      damaged.add(Arrays.copyOf(whole, at));
      // One off, to land on a bound, and one at random, to land far from it.
      for (int change : new int[] {RANDOM.nextBoolean() ? 1 : -1, 2 + RANDOM.nextInt(253)}) {
        byte[] changed = whole.clone();
        changed[at] += (byte) change;
        damaged.add(changed);
      }
    }
    return damaged;
  }

  private static byte[] bundle() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    Table table = tableBuilder().column("a", new int[] {1, 2}).build();
    try (BundleWriter writer = BundleWriter.open(zip)) {
      writer.write("deflated.arrows", table);
      writer.store("stored.arrow", table, WriteOptions.file());
      writer.finish();
    }
    return zip.toByteArray();
  }

  private static List<Table> readBundle(byte[] zip) {
    List<Table> tables = new ArrayList<>();
    try (BundleReader reader = BundleReader.open(new ByteArrayInputStream(zip))) {
      while (reader.next()) {
        tables.add(reader.readTable());
      }
    } catch (IOException e) {
      throw new AssertionError("memory does no I/O", e);
    }
    return tables;
  }
}
