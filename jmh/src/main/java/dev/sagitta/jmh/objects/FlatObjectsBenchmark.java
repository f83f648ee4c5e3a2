package dev.sagitta.jmh.objects;

import static dev.sagitta.Arrow.columnFromArray;
import static dev.sagitta.Arrow.tableBuilder;

import dev.sagitta.build.Mapper;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import java.util.List;
import java.util.SplittableRandom;

/** Objects of numbers and text. */
public class FlatObjectsBenchmark extends ObjectsBenchmark<Flight> {
  @Override
  Flight newObject(int id, SplittableRandom random) {
    int delay = random.nextInt(300);
    return new Flight(
        id,
        "A" + random.nextInt(300),
        "SG" + random.nextInt(9999),
        delay < 15 ? null : delay,
        random.nextInt(50, 400),
        random.nextDouble(),
        delay > 200);
  }

  @Override
  Mapper<?> mapper(Route wanted) {
    return switch (wanted) {
      case REFLECTION -> Mapper.of(Flight.class);
      case KOTLINX -> Serializables.flights();
      case DECLARED ->
          Mapper.<Flight>struct()
              .addLong("id", Flight::id)
              .add("origin", String.class, Flight::origin)
              .add("number", String.class, Flight::number)
              .add("delay", Integer.class, Flight::delay)
              .addInt("seats", Flight::seats)
              .addDouble("distance", Flight::distance)
              .addBoolean("late", Flight::late)
              .build(
                  in ->
                      new Flight(
                          in.getLong("id"),
                          in.get("origin"),
                          in.get("number"),
                          in.get("delay"),
                          in.getInt("seats"),
                          in.getDouble("distance"),
                          in.getBoolean("late")));
    };
  }

  @Override
  Table writeByHand(List<Flight> all) {
    int size = all.size();
    long[] ids = new long[size];
    String[] origins = new String[size];
    String[] numbers = new String[size];
    int[] delays = new int[size];
    boolean[] hasDelay = new boolean[size];
    int[] seats = new int[size];
    double[] distances = new double[size];
    boolean[] late = new boolean[size];
    for (int i = 0; i < size; i++) {
      Flight flight = all.get(i);
      ids[i] = flight.id();
      origins[i] = flight.origin();
      numbers[i] = flight.number();
      Integer delay = flight.delay();
      hasDelay[i] = delay != null;
      delays[i] = delay == null ? 0 : delay;
      seats[i] = flight.seats();
      distances[i] = flight.distance();
      late[i] = flight.late();
    }
    return tableBuilder()
        .column("id", ids)
        .column("origin", origins)
        .column("number", numbers)
        .column("delay", columnFromArray(delays, hasDelay))
        .column("seats", seats)
        .column("distance", distances)
        .column("late", late)
        .build();
  }

  @Override
  void readByHand(RecordBatch batch, List<Flight> all) {
    Batch id = batch.column("id");
    Batch origin = batch.column("origin");
    Batch number = batch.column("number");
    Batch delay = batch.column("delay");
    Batch seats = batch.column("seats");
    Batch distance = batch.column("distance");
    Batch late = batch.column("late");
    for (int i = 0; i < batch.numRows(); i++) {
      all.add(
          new Flight(
              id.getLong(i),
              origin.getString(i),
              number.getString(i),
              delay.isNull(i) ? null : delay.getInt(i),
              seats.getInt(i),
              distance.getDouble(i),
              late.getBoolean(i)));
    }
  }
}
