package dev.sagitta.table.internal.cast;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import dev.sagitta.internal.memory.LittleEndian;
import dev.sagitta.internal.value.Uuids;
import dev.sagitta.table.internal.batch.BaseBatch;
import dev.sagitta.table.internal.compute.ByteStrings;
import dev.sagitta.type.DataType;
import dev.sagitta.type.DateType;
import dev.sagitta.type.FloatType;
import dev.sagitta.type.IntType;
import dev.sagitta.type.Interval;
import dev.sagitta.type.IntervalType;
import dev.sagitta.type.IntervalUnit;
import dev.sagitta.type.TimeUnit;
import dev.sagitta.type.TimestampType;
import dev.sagitta.type.Types;
import dev.sagitta.type.Utf8Type;
import dev.sagitta.type.internal.Layouts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.UUID;

/** Chooses the cast between two types that have no children and no dictionary. */
final class ScalarCasts {
  private static final CountFormat MILLISECONDS =
      new CountFormat(Types.duration(TimeUnit.MILLISECOND));

  private ScalarCasts() {}

  /** Returns the cast between two types, or throws if there is none. */
  static Cast of(CastSite site, DataType from, DataType to) {
    if (TypeKinds.isNumber(from) && TypeKinds.isNumber(to)) {
      return betweenNumbers(site, from, to);
    } else if (from instanceof Utf8Type && TypeKinds.isNumber(to)) {
      return new TextToNumbers(site, to);
    } else if (from instanceof Utf8Type && TypeKinds.isTemporal(to)) {
      return new TextToTimes(site, to);
    } else if (from instanceof Utf8Type && TypeKinds.holdsUuids(to)) {
      return (source, refusals) -> parseUuids(site, source, to, refusals);
    } else if (to instanceof Utf8Type
        && (TypeKinds.isNumber(from) || TypeKinds.isTemporal(from) || TypeKinds.holdsUuids(from))) {
      Cast toLayout = new BytesCast(site, to);
      return (source, refusals) -> toLayout.apply(ToText.of(source), refusals);
    } else if (ByteStrings.reads(from.kind()) && ByteStrings.reads(to.kind())) {
      return new BytesCast(site, to);
    } else if (from instanceof IntervalType && to instanceof IntervalType intervals) {
      return (source, refusals) -> betweenIntervals(site, source, intervals, refusals);
    } else if (TypeKinds.isTemporal(from) && TypeKinds.isTemporal(to)) {
      return betweenTimes(site, from, to);
    } else if (from instanceof IntType
        ? TypeKinds.isTemporal(to)
        : TypeKinds.isTemporal(from) && to instanceof IntType) {
      return CountsToCounts.of(site, from, to);
    }
    throw site.impossible("");
  }

  private static Cast betweenNumbers(CastSite site, DataType from, DataType to) {
    if (from instanceof FloatType) {
      return to instanceof FloatType
          ? new FloatsToFloats(site, from, to)
          : new FloatsToCounts(site, from, to);
    }
    return to instanceof FloatType
        ? new CountsToFloats(site, from, to)
        : CountsToCounts.of(site, from, to);
  }

  private static Cast betweenTimes(CastSite site, DataType from, DataType to) {
    boolean sameZoning = (TypeKinds.zoneOf(from) == null) == (TypeKinds.zoneOf(to) == null);
    if (from.kind() == to.kind()) {
      if (!sameZoning) {
        throw site.impossible(
            "only one of the two has a time zone; to take the times as UTC, cast to int64 first");
      }
      return CountsToCounts.of(site, from, to);
    } else if (from instanceof TimestampType timestamps && to instanceof DateType) {
      Cast toDates = CountsToCounts.of(site, from, to);
      return sameZoning ? toDates : ZoneShift.toWallClock(site, timestamps).then(toDates);
    } else if (from instanceof DateType && to instanceof TimestampType timestamps) {
      Cast toMidnights = CountsToCounts.of(site, from, to);
      return sameZoning ? toMidnights : toMidnights.then(ZoneShift.toInstants(site, timestamps));
    }
    throw site.impossible("");
  }

  private static BaseBatch parseUuids(
      CastSite site, BaseBatch source, DataType to, Refusals refusals) {
    byte[] values = Heap.bytes(16L * source.length());
    ByteBuffer bigEndian = ByteBuffer.wrap(values);
    for (int row = 0; row < source.length(); row++) {
      Object text = source.get(row);
      UUID id = text == null ? null : Uuids.parse(text.toString().trim());
      if (id != null) {
        bigEndian.putLong(16 * row, id.getMostSignificantBits());
        bigEndian.putLong(16 * row + Long.BYTES, id.getLeastSignificantBits());
      } else if (text != null) {
        site.refuse(source, row, "it is not a UUID of 8-4-4-4-12 hexadecimal digits", refusals);
      }
    }
    return Cast.withNullsOf(source, to, new Bytes[] {Bytes.of(values)});
  }

  private static BaseBatch betweenIntervals(
      CastSite site, BaseBatch source, IntervalType to, Refusals refusals) {
    int width = Layouts.byteWidth(to);
    byte[] values = Heap.bytes((long) source.length() * width);
    for (int row = 0; row < source.length(); row++) {
      if (source.get(row) instanceof Interval interval) {
        try {
          store(interval, to.unit(), site.rounding, values, row * width);
        } catch (Unfit e) {
          site.refuse(source, row, e, refusals);
        }
      }
    }
    return Cast.withNullsOf(source, to, new Bytes[] {Bytes.of(values)});
  }

  private static void store(
      Interval interval, IntervalUnit unit, RoundingMode rounding, byte[] target, int at) {
    if (unit == IntervalUnit.MONTH_DAY_NANO) {
      LittleEndian.putInt(target, at, interval.months());
      LittleEndian.putInt(target, at + Integer.BYTES, interval.days());
      LittleEndian.putLong(target, at + Long.BYTES, interval.nanos());
    } else if (unit == IntervalUnit.YEAR_MONTH && interval.days() == 0 && interval.nanos() == 0) {
      LittleEndian.putInt(target, at, interval.months());
    } else if (unit == IntervalUnit.DAY_TIME && interval.months() == 0) {
      BigDecimal seconds = BigDecimal.valueOf(interval.nanos(), 9);
      long millis = MILLISECONDS.countOf(seconds, rounding).longValue();
      if (millis != (int) millis) {
        throw Unfit.outOfRange();
      }
      LittleEndian.putInt(target, at, interval.days());
      LittleEndian.putInt(target, at + Integer.BYTES, (int) millis);
    } else {
      throw new Unfit("months and days do not convert into each other");
    }
  }
}
