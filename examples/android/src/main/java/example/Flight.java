package example;

import dev.sagitta.build.Mapper;
import java.time.LocalDate;

/** One row of the sample file. */
record Flight(long id, LocalDate date, String origin) {
  /** A declared mapper uses no reflection, so it needs no keep rule. */
  static final Mapper<Flight> MAPPER =
      Mapper.<Flight>struct()
          .addLong("id", Flight::id)
          .add("date", LocalDate.class, Flight::date)
          .add("origin", String.class, Flight::origin)
          .build(in -> new Flight(in.getLong("id"), in.get("date"), in.get("origin")));

  @Override
  public String toString() {
    return "Flight " + id + " from " + origin + " on " + date;
  }
}
