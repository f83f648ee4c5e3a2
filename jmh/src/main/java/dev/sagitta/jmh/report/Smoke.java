package dev.sagitta.jmh.report;

import java.util.Map;
import java.util.Objects;

/** Runs each side of each workload once, untimed, and fails unless they compute the same answer. */
public final class Smoke {
  /** Few rows, in enough batches that some have nulls and some have none. */
  private static final Map<String, String> SMALL = Map.of("rows", "2000", "batchRows", "256");

  private static int passed;
  private static int failed;

  private Smoke() {}

  public static void main(String[] arguments) throws Exception {
    System.setProperty("fresh", "true");
    for (Workload workload : Workload.find(arguments.length > 0 ? arguments[0] : "", SMALL)) {
      Object expected;
      try (Fixture fixture = new Fixture(workload, Smoke.class.getClassLoader())) {
        expected = fixture.call(workload, Workload.SAGITTA).call();
        for (NativePeer peer : fixture.nativePeers(workload)) {
          check(workload, peer.name, fixture.agreesWith(peer, workload));
        }
      }
      for (String rival : workload.rivals()) {
        check(
            workload,
            rival,
            expected != null && Objects.deepEquals(expected, answer(workload, rival)));
      }
    }
    System.out.println("smoke: " + passed + " passed, " + failed + " failed");
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }

  private static void check(Workload workload, String rival, boolean agrees)
      throws ReflectiveOperationException {
    if (agrees) {
      passed++;
    } else {
      failed++;
      System.out.println(workload.title() + ": " + rival + " disagrees with Sagitta");
    }
  }

  /** Gives each side its own instance, so that none can see what another left behind. */
  private static Object answer(Workload workload, String side) throws Exception {
    try (Fixture fixture = new Fixture(workload, Smoke.class.getClassLoader())) {
      return fixture.call(workload, side).call();
    }
  }
}
