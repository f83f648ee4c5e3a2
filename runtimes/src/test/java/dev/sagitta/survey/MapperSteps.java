package dev.sagitta.survey;

import dev.sagitta.Arrow;
import dev.sagitta.build.Mapper;
import java.net.URI;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Objects through declared mappers, which must need no reflection and no keep rule. */
final class MapperSteps {
  private enum Status {
    OPEN,
    CLOSED
  }

  private interface Event {}

  private static final class Deposit implements Event {
    final long cents;

    Deposit(long cents) {
      this.cents = cents;
    }
  }

  private static final class Visit implements Event {
    final URI page;
    final List<LocalDate> days;
    final Status status;

    Visit(URI page, List<LocalDate> days, Status status) {
      this.page = page;
      this.days = days;
      this.status = status;
    }
  }

  private MapperSteps() {}

  static void run(Transcript transcript) {
    Mapper<Deposit> deposits =
        Mapper.<Deposit>struct()
            .addLong("cents", deposit -> deposit.cents)
            .build(in -> new Deposit(in.getLong("cents")));
    Mapper<Visit> visits =
        Mapper.<Visit>struct()
            .add("page", URI.class, visit -> visit.page)
            .add("days", Mapper.of(LocalDate.class).list(), visit -> visit.days)
            .add("status", Mapper.ofEnum(Status.values()), visit -> visit.status)
            .build(in -> new Visit(in.get("page"), in.get("days"), in.get("status")));
    Mapper<Event> events =
        Mapper.<Event>union()
            .add("deposit", Deposit.class, deposits)
            .add("visit", Visit.class, visits)
            .build();
    List<Event> all =
        Arrays.asList(
            new Deposit(100),
            new Visit(
                URI.create("a/b"), Arrays.asList(LocalDate.of(2024, 2, 29), null), Status.CLOSED),
            new Visit(null, null, Status.OPEN));

    transcript.note("the schema", () -> events.schema().toString());
    transcript.note("written", () -> Arrow.tableToIPC(events.toTable(all)));
    transcript.note(
        "read and written again",
        () -> events.toTable(events.toList(events.toTable(all))).column(0).toList(Object.class));
    transcript.note(
        "a null for a long",
        () ->
            deposits.toList(Arrow.tableBuilder().column("cents", Arrays.asList(1, null)).build()));
  }
}
