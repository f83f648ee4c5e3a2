package dev.sagitta.jmh.objects;

import static dev.sagitta.Arrow.tableBuilder;

import dev.sagitta.build.Buffers;
import dev.sagitta.build.Mapper;
import dev.sagitta.jmh.objects.Order.Address;
import dev.sagitta.jmh.objects.Order.Line;
import dev.sagitta.table.Batch;
import dev.sagitta.table.ChildRanges;
import dev.sagitta.table.Column;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.table.Table;
import dev.sagitta.type.StructType;
import dev.sagitta.type.Types;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Orders with an address and two lines on average. */
public class NestedObjectsBenchmark extends ObjectsBenchmark<Order> {
  @Override
  Order newObject(int id, SplittableRandom random) {
    List<Line> lines =
        random
            .ints(random.nextInt(5), 1, 1000)
            .mapToObj(n -> new Line("article " + n, n % 7, n / 4.0))
            .toList();
    return new Order(id, new Address("city " + random.nextInt(100), random.nextInt(9999)), lines);
  }

  @Override
  Mapper<?> mapper(Route wanted) {
    return switch (wanted) {
      case REFLECTION -> Mapper.of(Order.class);
      case KOTLINX -> Serializables.orders();
      case DECLARED -> declared();
    };
  }

  private static Mapper<Order> declared() {
    Mapper<Address> addresses =
        Mapper.<Address>struct()
            .add("city", String.class, Address::city)
            .addInt("zip", Address::zip)
            .build(in -> new Address(in.get("city"), in.getInt("zip")));
    Mapper<Line> lines =
        Mapper.<Line>struct()
            .add("article", String.class, Line::article)
            .addInt("count", Line::count)
            .addDouble("price", Line::price)
            .build(in -> new Line(in.get("article"), in.getInt("count"), in.getDouble("price")));
    return Mapper.<Order>struct()
        .addLong("id", Order::id)
        .add("address", addresses, Order::address)
        .add("lines", lines.list(), Order::lines)
        .build(in -> new Order(in.getLong("id"), in.get("address"), in.get("lines")));
  }

  @Override
  Table writeByHand(List<Order> all) {
    int size = all.size();
    int lineCount = all.stream().mapToInt(order -> order.lines().size()).sum();
    long[] ids = new long[size];
    String[] cities = new String[size];
    int[] zips = new int[size];
    ByteBuffer offsets =
        ByteBuffer.allocate(Integer.BYTES * (size + 1)).order(ByteOrder.LITTLE_ENDIAN).putInt(0);
    String[] articles = new String[lineCount];
    int[] counts = new int[lineCount];
    double[] prices = new double[lineCount];
    for (int i = 0, next = 0; i < size; i++) {
      Order order = all.get(i);
      ids[i] = order.id();
      cities[i] = order.address().city();
      zips[i] = order.address().zip();
      for (Line line : order.lines()) {
        articles[next] = line.article();
        counts[next] = line.count();
        prices[next++] = line.price();
      }
      offsets.putInt(next);
    }
    Batch addresses = struct(tableBuilder().column("city", cities).column("zip", zips).build());
    Batch lines =
        struct(
            tableBuilder()
                .column("article", articles)
                .column("count", counts)
                .column("price", prices)
                .build());
    Batch lists =
        Buffers.wrap(
            Types.field("lines", Types.list(lines.type())),
            size,
            0,
            List.of(ByteBuffer.allocate(0), offsets.flip()),
            List.of(lines),
            List.of());
    return tableBuilder()
        .column("id", ids)
        .column("address", Column.of(Types.field("address", addresses.type()), List.of(addresses)))
        .column("lines", Column.of(Types.field("lines", lists.type()), List.of(lists)))
        .build();
  }

  private static Batch struct(Table members) {
    RecordBatch batch = members.batches().get(0);
    List<Batch> children = IntStream.range(0, batch.numCols()).mapToObj(batch::column).toList();
    return Buffers.wrap(
        Types.field("", new StructType(members.schema().fields())),
        batch.numRows(),
        0,
        List.of(ByteBuffer.allocate(0)),
        children,
        List.of());
  }

  @Override
  void readByHand(RecordBatch batch, List<Order> all) {
    Batch id = batch.column("id");
    List<Batch> address = batch.column("address").children();
    Batch city = address.get(0);
    Batch zip = address.get(1);
    Batch lists = batch.column("lines");
    ChildRanges ranges = ChildRanges.of(lists);
    List<Batch> line = lists.children().get(0).children();
    Batch article = line.get(0);
    Batch count = line.get(1);
    Batch price = line.get(2);
    for (int i = 0; i < batch.numRows(); i++) {
      int start = ranges.start(i);
      int end = start + ranges.size(i);
      List<Line> lines = new ArrayList<>(end - start);
      for (int j = start; j < end; j++) {
        lines.add(new Line(article.getString(j), count.getInt(j), price.getDouble(j)));
      }
      all.add(new Order(id.getLong(i), new Address(city.getString(i), zip.getInt(i)), lines));
    }
  }
}
