package dev.sagitta.build;

import static dev.sagitta.Arrow.columnFromValues;
import static dev.sagitta.Arrow.recordBatchBuilder;
import static dev.sagitta.Arrow.schemaOf;
import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.Arrow.tableFromRecords;
import static dev.sagitta.Arrow.tableToIPC;
import static dev.sagitta.Arrow.tableToRecords;
import static dev.sagitta.type.Types.denseUnion;
import static dev.sagitta.type.Types.field;
import static dev.sagitta.type.Types.float64;
import static dev.sagitta.type.Types.int64;
import static dev.sagitta.type.Types.int8;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.sparseUnion;
import static dev.sagitta.type.Types.struct;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sagitta.error.ConversionException;
import dev.sagitta.ipc.BatchReader;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import dev.sagitta.type.DataType;
import dev.sagitta.type.Field;
import dev.sagitta.type.UnionType;
import java.io.IOException;
import java.net.URI;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapperTest {
  enum Color {
    RED,
    GREEN {}
  }

  record Line(String sku, int quantity, double price) {}

  record Order(
      long id, Color color, boolean paid, List<Line> lines, Map<String, Line> extras, Event last) {}

  sealed interface Event {}

  record Deposit(long cents) implements Event {}

  record Withdrawal(long cents) implements Event {}

  record Closed() implements Event {}

  private static final Mapper<Line> LINE =
      Mapper.<Line>struct()
          .add("sku", String.class, Line::sku)
          .addInt("quantity", Line::quantity)
          .addDouble("price", Line::price)
          .build(in -> new Line(in.get("sku"), in.getInt("quantity"), in.getDouble("price")));

  private static final Mapper<Event> EVENT =
      Mapper.<Event>union()
          .add(
              "Deposit",
              Deposit.class,
              Mapper.<Deposit>struct()
                  .addLong("cents", Deposit::cents)
                  .build(in -> new Deposit(in.getLong(0))))
          .add(
              "Withdrawal",
              Withdrawal.class,
              Mapper.<Withdrawal>struct()
                  .addLong("cents", Withdrawal::cents)
                  .build(in -> new Withdrawal(in.getLong(0))))
          .add("Closed", Closed.class, Mapper.<Closed>struct().build(in -> new Closed()))
          .build();

  private static final Mapper<Order> ORDER =
      Mapper.<Order>struct()
          .addLong("id", Order::id)
          .add("color", Mapper.ofEnum(Color.values()), Order::color)
          .addBoolean("paid", Order::paid)
          .add("lines", LINE.list(), Order::lines)
          .add("extras", Mapper.map(Mapper.of(String.class), LINE), Order::extras)
          .add("last", EVENT, Order::last)
          .build(
              in ->
                  new Order(
                      in.getLong(0), in.get(1), in.getBoolean(2), in.get(3), in.get(4), in.get(5)));

  private static List<Order> orders(Random random, int count) {
    List<Order> orders = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Line> lines = new ArrayList<>();
      Map<String, Line> extras = new LinkedHashMap<>();
      for (int size = random.nextInt(random.nextInt(50) == 0 ? 300 : 4); size > 0; size--) {
        lines.add(line(random));
      }
      for (int size = random.nextInt(3); size > 0; size--) {
        extras.put("key " + random.nextInt(9), line(random));
      }
      Event[] events = {null, new Deposit(100), new Withdrawal(100), new Closed()};
      orders.add(
          new Order(
              random.nextInt(9) == 0 ? Long.MIN_VALUE : random.nextLong(),
              maybe(random, Color.values()[random.nextInt(2)]),
              random.nextBoolean(),
              maybe(random, lines),
              maybe(random, extras),
              events[random.nextInt(events.length)]));
    }
    return orders;
  }

  private static Line line(Random random) {
    double price = random.nextInt(9) == 0 ? -0.0 : random.nextGaussian();
    return maybe(
        random, new Line(maybe(random, "é" + random.nextInt(99)), random.nextInt(), price));
  }

  private static <T> T maybe(Random random, T value) {
    return random.nextInt(6) == 0 ? null : value;
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRouteMakesTheSameTableAndGivesTheObjectsBack(int seed) throws IOException {
    Random random = new Random(seed);
    List<Order> orders = orders(random, random.nextInt(seed % 4 == 0 ? 1500 : 20));
    BuildOptions options = BuildOptions.defaults().withMaxBatchRows(1 + random.nextInt(700));
    Table table = ORDER.withOptions(options).toTable(orders);
    table.validate(Validation.STRICT);

    assertThat(table.schema()).isEqualTo(ORDER.schema()).isEqualTo(schemaOf(Order.class));
    assertThat(tableFromRecords(orders, Order.class)).isEqualTo(table);
    assertThat(ORDER.toTable(new LinkedList<>(orders))).isEqualTo(table);
    assertThat(recordBatchBuilder(ORDER.schema()).appendRows(orders).build()).isEqualTo(table);
    assertThat(recordBatchBuilder(ORDER.schema()).appendRows(orders, ORDER).build())
        .isEqualTo(table);
    assertThat(ORDER.withOptions(options.withMaxBufferBytes(20_000)).toTable(orders))
        .isEqualTo(table);

    assertThat(ORDER.toList(table)).isEqualTo(orders);
    assertThat(tableToRecords(table, Order.class)).isEqualTo(orders);
    int from = orders.size() / 3;
    assertThat(ORDER.toList(table.slice(from, orders.size())))
        .isEqualTo(orders.subList(from, orders.size()));
    try (BatchReader reader =
        BatchReader.open(tableToIPC(table), ReadOptions.defaults().withMemoryReuse(true))) {
      assertThat(reader.stream(ORDER).toList()).isEqualTo(orders);
    }
  }

  @Test
  void sealedClassesBecomeAUnionWithOrWithoutADeclaration() {
    List<Event> events = List.of(new Withdrawal(100), new Deposit(100), new Closed());
    Table table = tableFromRecords(events, Event.class);

    assertThat(table.column("value").type().children())
        .extracting(Field::name)
        .containsExactly("Deposit", "Withdrawal", "Closed");
    assertThat(tableToRecords(table, Event.class)).isEqualTo(events);
    assertThat(EVENT.toList(tableBuilder().column("value", events).build())).isEqualTo(events);
  }

  @Test
  void aGivenUnionIsChosenByClass() {
    DataType cents = struct(field("cents", int64()));
    List<Event> events = List.of(new Withdrawal(100), new Deposit(100));
    DataType named = sparseUnion(field("deposit", cents), field("withdrawal", cents));
    UnionType unnamed = denseUnion(field("in", cents), field("out", cents));

    assertThat(EVENT.toList(tableBuilder().column("value", events, named).build()))
        .isEqualTo(events);
    assertThatThrownBy(() -> columnFromValues(events, unnamed))
        .hasMessageContaining("name a child Withdrawal");
    assertThatThrownBy(() -> columnFromValues(events, cents))
        .hasMessageContaining("expected Withdrawal like the values before, found Deposit");
    BuildOptions picking =
        BuildOptions.defaults()
            .withType("value", unnamed)
            .withUnionPicker(unnamed, event -> event instanceof Deposit ? 0 : 1);
    Batch picked = tableFromRecords(events, Event.class, picking).batches().get(0).column(0);
    assertThat(List.of(picked.getTypeId(0), picked.getTypeId(1))).containsExactly(1, 0);
  }

  sealed interface Result<T> {}

  record Ok<V>(V value) implements Result<V> {}

  record Failed<V>(String reason) implements Result<V> {}

  sealed interface Expression {}

  record Constant(int value) implements Expression {}

  record Sum(Expression left, Expression right) implements Expression {}

  record Job(Result<Line> result, Expression cost) {}

  @Test
  void sealedClassesMayBeGenericOrContainThemselves() {
    Expression nested = new Sum(new Constant(1), new Sum(new Constant(2), new Constant(3)));
    List<Job> jobs =
        List.of(
            new Job(new Ok<>(new Line("a", 1, 2)), nested),
            new Job(new Failed<>("no"), new Constant(4)));

    assertThat(tableToRecords(tableFromRecords(jobs, Job.class), Job.class)).isEqualTo(jobs);
    assertThatThrownBy(() -> schemaOf(Job.class)).hasMessageContaining("cost.Sum.left");
  }

  record Node(String name, List<Node> children) {}

  private static final Mapper<Node> NODE =
      Mapper.<Node>struct()
          .add("name", String.class, Node::name)
          .addOptional("children", Mapper.lazy(() -> MapperTest.NODE).list(), Node::children)
          .build(
              in -> new Node(in.get("name"), in.has("children") ? in.get("children") : List.of()));

  @Test
  void aDeclaredClassMayContainItselfAndLackAColumn() {
    Node leaf = new Node("c", List.of());
    List<Node> trees = List.of(new Node("a", List.of(new Node("b", List.of(leaf)))), leaf);

    assertThat(NODE.toList(NODE.toTable(trees))).isEqualTo(trees);
    assertThat(NODE.toList(tableBuilder().column("name", List.of("c")).build()))
        .containsExactly(leaf);
  }

  record Platform(
      URI uri,
      Currency currency,
      YearMonth month,
      ZoneId zone,
      Locale locale,
      EnumSet<Color> colors,
      SortedSet<String> sorted,
      NavigableMap<YearMonth, Integer> byMonth,
      EnumMap<Color, URI> byColor,
      Deque<Year> years) {}

  @ParameterizedTest
  @ValueSource(ints = {2024, 12345, -7})
  void thePlatformsClassesMakeTheRoundTrip(int year) {
    Platform value =
        new Platform(
            URI.create("https://example.org/a%20b?q#f"),
            Currency.getInstance("NOK"),
            YearMonth.of(year, 2),
            ZoneId.of("Europe/Oslo"),
            Locale.forLanguageTag("sr-Latn-RS"),
            EnumSet.noneOf(Color.class),
            new TreeSet<>(List.of("b", "a")),
            new TreeMap<>(Map.of(YearMonth.of(year, 12), 1, YearMonth.of(1, 1), 2)),
            new EnumMap<>(Map.of(Color.GREEN, URI.create("x"))),
            new LinkedList<>(List.of(Year.of(year))));
    Table table = tableFromRecords(List.of(value), Platform.class);

    assertThat(tableToRecords(table, Platform.class)).containsExactly(value);
    assertThat(table.row(0).get("locale")).isEqualTo("sr-Latn-RS");
    assertThat(columnFromValues(List.of(value.zone())).get(0)).isEqualTo("Europe/Oslo");
  }

  @Test
  void aLocaleThatWouldComeBackAsAnotherIsRefused() {
    assertThatThrownBy(() -> columnFromValues(List.of(new Locale("no such"))))
        .hasMessageContaining("no language tag");
  }

  record OrderId(long value) {}

  record Shipment(OrderId orderID, List<OrderId> otherIds, Line firstURLLine) {}

  @Test
  void aWrapperIsAPlainColumnByAConverterOrAGivenType() {
    List<Shipment> shipments = List.of(new Shipment(new OrderId(7), List.of(new OrderId(8)), null));
    BuildOptions options =
        BuildOptions.defaults()
            .withMapper(OrderId.class, Mapper.of(long.class).convert(OrderId::new, OrderId::value));
    Table converted = Mapper.of(Shipment.class, options).toTable(shipments);
    Table given =
        tableFromRecords(
            shipments, Shipment.class, BuildOptions.defaults().withType("orderID", int64()));

    assertThat(converted.column("otherIds").type()).isEqualTo(list(int64()));
    assertThat(given.column(0)).isEqualTo(converted.column(0));
    assertThat(tableToRecords(converted, Shipment.class)).isEqualTo(shipments);
    assertThat(
            Mapper.of(Shipment.class, options)
                .toList(given.drop("otherIds").withColumn("otherIds", converted.column(1))))
        .isEqualTo(shipments);
    assertThat(tableBuilder(options).column("id", List.of(new OrderId(7))).build().row(0).get(0))
        .isEqualTo(7L);
  }

  record Wrapper(Shipment lastShipment, Map<String, Object> rawData, Event lastEvent) {}

  @Test
  void snakeCaseRespellsMembersAtEveryDepthButNoData() {
    List<Wrapper> rows =
        List.of(
            new Wrapper(
                new Shipment(new OrderId(1), List.of(), null), Map.of("someKey", 1), new Closed()));
    Table table =
        tableFromRecords(rows, Wrapper.class, BuildOptions.defaults().withSnakeCase(true));

    assertThat(table.schema().names()).containsExactly("last_shipment", "raw_data", "last_event");
    assertThat(table.column(0).type().children())
        .extracting(Field::name)
        .containsExactly("order_id", "other_ids", "first_url_line");
    assertThat(table.column(1).type().children().get(0).name()).isEqualTo("someKey");
    assertThat(tableToRecords(table, Wrapper.class)).isEqualTo(rows);
  }

  static class Entity<K> {
    private K id;

    public K getId() {
      return id;
    }

    public void setId(K id) {
      this.id = id;
    }
  }

  static class Customer extends Entity<Long> {
    public int visits;
    private boolean isActive;
    private List<Line> basket;
    transient String cache;

    public boolean isActive() {
      return isActive;
    }

    public void setActive(boolean active) {
      isActive = active;
    }

    public List<Line> getBasket() {
      return basket;
    }

    public void setBasket(List<Line> basket) {
      this.basket = basket;
    }

    public int getBasketSize() {
      return basket.size();
    }
  }

  @Test
  void aBeanHasItsPropertiesInTheOrderOfItsFields() {
    Customer customer = new Customer();
    customer.setId(5L);
    customer.visits = 2;
    customer.setActive(true);
    customer.setBasket(List.of(new Line("a", 1, 2)));
    Table table = tableFromRecords(List.of(customer), Customer.class);

    assertThat(table.schema().names()).containsExactly("id", "visits", "active", "basket");
    assertThat(table.schema()).isEqualTo(schemaOf(Customer.class));
    assertThat(tableToRecords(table, Customer.class))
        .usingRecursiveFieldByFieldElementComparator()
        .containsExactly(customer);
    assertThatThrownBy(() -> tableFromRecords(List.of(new Customer() {}), Customer.class))
        .hasMessageContaining("expected Customer, found");
  }

  @Test
  void aRowGivesEnumsAndRecords() {
    Line line = new Line("a", 1, 2);
    Table table =
        tableBuilder()
            .column("color", Arrays.asList("GREEN", null, "BLUE"))
            .column("line", Arrays.asList(line, null, line))
            .build();

    assertThat(table.row(0).get("color", Color.class)).isEqualTo(Color.GREEN);
    assertThat(table.row(0).get("line", Line.class)).isEqualTo(line);
    assertThat(table.row(1).get("color", Color.class)).isNull();
    assertThat(table.column("line").get(1, Line.class)).isNull();
    assertThatThrownBy(() -> table.row(2).get("color", Color.class))
        .hasMessageContainingAll("column \"color\", row 2", "[RED, GREEN]", "BLUE");
  }

  @Test
  void anErrorNamesTheWayToItsValue() {
    List<Order> orders = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      Line last = new Line("a", i == 17 ? 300 : 1, 0);
      orders.add(
          new Order(
              i, null, true, List.of(new Line("a", 1, 0), new Line("b", 1, 0), last), null, null));
    }
    DataType narrow =
        list(struct(field("sku", utf8()), field("quantity", int8()), field("price", float64())));
    record Small(byte quantity) {}
    record Smalls(List<Small> lines) {}

    assertThatThrownBy(
            () ->
                tableFromRecords(
                    orders, Order.class, BuildOptions.defaults().withType("lines", narrow)))
        .hasMessageContainingAll("300", "rows[17].lines[2].quantity");
    assertThatThrownBy(() -> tableToRecords(ORDER.toTable(orders).rechunk(5), Smalls.class))
        .isInstanceOfSatisfying(
            ConversionException.class,
            error -> assertThat(error.place().path()).isEqualTo("lines[2].quantity"))
        .hasMessageContainingAll("300", "rows[17].lines[2].quantity");
  }

  @Test
  void theAdviceForANullNumberCanBeFollowed() {
    record Strict(int delay) {}
    record Boxed(Integer delay) {}
    Table table = tableBuilder().column("delay", Arrays.asList(1, null)).build();

    assertThatThrownBy(() -> tableToRecords(table, Strict.class))
        .hasMessageContainingAll("column \"delay\", row 1", "declare it as Integer");
    assertThat(tableToRecords(table, Boxed.class)).containsExactly(new Boxed(1), new Boxed(null));
  }

  @Test
  void aMemberThatIsNeverNullRefusesOneEachWay() {
    Mapper<String> names = Mapper.of(String.class).notNull();
    Mapper<List<String>> lists = names.list();

    assertThat(names.schema().field(0).nullable()).isFalse();
    assertThatThrownBy(() -> lists.toTable(List.of(Arrays.asList("a", null))))
        .hasMessageContainingAll("not nullable", "rows[0].value[1]");
    assertThatThrownBy(
            () -> names.toList(tableBuilder().column("value", Arrays.asList("a", null)).build()))
        .hasMessageContainingAll("row 1", "null");
  }
}
