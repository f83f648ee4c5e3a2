package dev.sagitta.jmh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/**
 * Seeded column buffers of 200,000 rows, as a codec meets them; usable as a JMH {@code @Param}. The
 * numbers follow the quantiles of the flights-200k table in vega-datasets.
 */
public enum CodecSamples {
  /** Int16 minutes of delay: near zero with a long tail, in no order. */
  DELAY,
  /** Int16 miles: about a thousand routes of unequal popularity, in no order. */
  DISTANCE,
  /** Float32 hours of the day, to the minute and sorted, so in long runs. */
  TIME,
  /** The int32 offsets of a string column. */
  OFFSETS,
  /** The UTF-8 text of that column: street addresses of about 30 bytes. */
  TEXT;

  private static final int ROWS = 200_000;

  private static final double[] SHARES = {0, .01, .05, .1, .25, .5, .75, .9, .95, .99, .999, 1};
  private static final int[] DELAYS = {-60, -30, -20, -15, -8, 0, 12, 37, 63, 137, 280, 1444};
  private static final int[] MILES = {
    30, 89, 142, 195, 308, 569, 980, 1559, 1946, 2556, 3800, 4962
  };
  private static final int[] MINUTES = {
    0, 346, 390, 430, 571, 820, 1070, 1229, 1291, 1376, 1435, 1440
  };

  private static final String[] SYLLABLES =
      ("al an ar bel bro ca ches dale den el field ford glen ham hill ing lake land lin ma mont"
              + " new o or port ri ridge ro san son spring ter ton ver ville wa west win wood")
          .split(" ");
  private static final String[] ROADS = {"Street", "Avenue", "Road", "Drive", "Lane", "Boulevard"};

  /** Returns a new copy of the buffer, the same on every call. */
  public byte[] bytes() {
    Random random = new Random(2001);
    return switch (this) {
      case DELAY -> delays(random);
      case DISTANCE -> distances(random);
      case TIME -> times(random);
      case OFFSETS -> offsets(addresses(random));
      case TEXT -> String.join("", addresses(random)).getBytes(StandardCharsets.UTF_8);
    };
  }

  private static byte[] delays(Random random) {
    ByteBuffer column = buffer(ROWS * Short.BYTES);
    while (column.hasRemaining()) {
      column.putShort((short) draw(DELAYS, random));
    }
    return column.array();
  }

  private static byte[] distances(Random random) {
    int[] routes = new int[1600];
    Arrays.setAll(routes, i -> draw(MILES, random));
    ByteBuffer column = buffer(ROWS * Short.BYTES);
    while (column.hasRemaining()) {
      column.putShort((short) routes[favourLow(routes.length, 1.6, random)]);
    }
    return column.array();
  }

  private static byte[] times(Random random) {
    int[] minutes = new int[ROWS];
    Arrays.setAll(minutes, i -> draw(MINUTES, random));
    Arrays.sort(minutes);
    ByteBuffer column = buffer(ROWS * Float.BYTES);
    for (int minute : minutes) {
      column.putFloat(minute / 60f);
    }
    return column.array();
  }

  private static byte[] offsets(String[] asciiValues) {
    ByteBuffer column = buffer((asciiValues.length + 1) * Integer.BYTES).putInt(0);
    int end = 0;
    for (String value : asciiValues) {
      end += value.length();
      column.putInt(end);
    }
    return column.array();
  }

  private static String[] addresses(Random random) {
    String[] streets = names(5000, random);
    String[] towns = names(400, random);
    String[] addresses = new String[ROWS];
    for (int i = 0; i < ROWS; i++) {
      int number = 1 + favourLow(3000, 3, random);
      String street = streets[favourLow(streets.length, 3, random)];
      String road = ROADS[favourLow(ROADS.length, 2, random)];
      String town = towns[favourLow(towns.length, 3, random)];
      addresses[i] = number + " " + street + " " + road + ", " + town;
    }
    return addresses;
  }

  private static String[] names(int count, Random random) {
    String[] names = new String[count];
    for (int i = 0; i < count; i++) {
      StringBuilder name = new StringBuilder();
      for (int syllables = 2 + random.nextInt(2); syllables > 0; syllables--) {
        name.append(SYLLABLES[random.nextInt(SYLLABLES.length)]);
      }
      name.setCharAt(0, Character.toUpperCase(name.charAt(0)));
      names[i] = name.toString();
    }
    return names;
  }

  /** Draws from the distribution that has these values at {@link #SHARES} and is even between. */
  private static int draw(int[] quantiles, Random random) {
    double share = random.nextDouble();
    int upper = 1;
    while (SHARES[upper] <= share) {
      upper++;
    }
    return random.nextInt(quantiles[upper - 1], quantiles[upper]);
  }

  private static int favourLow(int bound, double skew, Random random) {
    return (int) (bound * StrictMath.pow(random.nextDouble(), skew));
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
