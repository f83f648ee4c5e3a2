package dev.sagitta.table;

import dev.sagitta.error.ArrowException;
import dev.sagitta.error.ConversionException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams over a column's values. A fill value of null makes a null row an error. */
final class ValueStreams {
  private final Column column;
  private final Batch[] batches;

  ValueStreams(Column column, Batch[] batches) {
    this.column = column;
    this.batches = batches;
  }

  <T> Stream<@Nullable T> objects(Class<T> type) {
    return RowPositions.of(column.index)
        .mapToObj(
            at -> {
              try {
                return batches[RowPositions.batch(at)].get(RowPositions.within(at), type);
              } catch (ConversionException e) {
                throw located(e, at);
              }
            });
  }

  IntStream ints(@Nullable Integer fill) {
    return RowPositions.of(column.index)
        .mapToInt(
            at -> {
              Batch batch = batches[RowPositions.batch(at)];
              int row = RowPositions.within(at);
              try {
                return fill == null ? batch.getInt(row) : batch.getInt(row, fill);
              } catch (ConversionException e) {
                throw located(e, at);
              }
            });
  }

  LongStream longs(@Nullable Long fill) {
    return RowPositions.of(column.index)
        .map(
            at -> {
              Batch batch = batches[RowPositions.batch(at)];
              int row = RowPositions.within(at);
              try {
                return fill == null ? batch.getLong(row) : batch.getLong(row, fill);
              } catch (ConversionException e) {
                throw located(e, at);
              }
            });
  }

  DoubleStream doubles(@Nullable Double fill) {
    return RowPositions.of(column.index)
        .mapToDouble(
            at -> {
              Batch batch = batches[RowPositions.batch(at)];
              int row = RowPositions.within(at);
              try {
                return fill == null ? batch.getDouble(row) : batch.getDouble(row, fill);
              } catch (ConversionException e) {
                throw located(e, at);
              }
            });
  }

  private ArrowException located(ConversionException error, long position) {
    long row = column.index.start(RowPositions.batch(position)) + RowPositions.within(position);
    return Column.located(error, column.name(), row);
  }
}
