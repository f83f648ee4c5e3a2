package dev.sagitta.jmh.flight;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.arrowjava.ArrowJava;
import dev.sagitta.arrowjava.Vectors;
import dev.sagitta.flight.FlightClient;
import dev.sagitta.flight.FlightDescriptor;
import dev.sagitta.flight.FlightReader;
import dev.sagitta.jmh.BaseBenchmark;
import dev.sagitta.jmh.Title;
import dev.sagitta.table.Batch;
import dev.sagitta.table.RecordBatch;
import java.io.IOException;
import org.apache.arrow.flight.AsyncPutListener;
import org.apache.arrow.flight.FlightStream;
import org.apache.arrow.flight.Location;
import org.apache.arrow.flight.Ticket;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Downloads and uploads 500 MB on loopback, with Sagitta's client and with arrow-java's. */
public class FlightBenchmark extends BaseBenchmark {
  private static final byte[] TICKET = CppServer.NAME.getBytes(UTF_8);

  @Param("62500000")
  public int rows;

  private CppServer server;
  private FlightClient client;
  private BufferAllocator allocator;
  private org.apache.arrow.flight.FlightClient theirs;
  private Vectors vectors;

  @Setup
  public void connect() throws IOException {
    server = new CppServer(rows);
    client = FlightClient.connect("grpc://127.0.0.1:" + server.port);
    allocator = new RootAllocator();
    theirs =
        org.apache.arrow.flight.FlightClient.builder(
                allocator, Location.forGrpcInsecure("127.0.0.1", server.port))
            .build();
    vectors = ArrowJava.toVectors(server.table.batches().get(0), allocator);
  }

  @TearDown
  public void close() throws InterruptedException {
    client.close();
    theirs.close();
    vectors.close();
    server.close();
  }

  @Benchmark
  @Title("Flight: download and sum")
  public long downloadSagitta() throws IOException {
    long sum = 0;
    try (FlightReader reader = client.get(TICKET)) {
      for (RecordBatch batch : reader) {
        Batch numbers = batch.column(0);
        for (int i = 0; i < numbers.length(); i++) {
          sum += numbers.getLong(i);
        }
      }
    }
    return sum;
  }

  @Benchmark
  public long downloadArrowJava() throws Exception {
    long sum = 0;
    try (FlightStream stream = theirs.getStream(new Ticket(TICKET))) {
      while (stream.next()) {
        BigIntVector numbers = (BigIntVector) stream.getRoot().getVector(0);
        for (int i = 0, count = numbers.getValueCount(); i < count; i++) {
          sum += numbers.get(i);
        }
      }
    }
    return sum;
  }

  @Benchmark
  @Title("Flight: upload")
  public int uploadSagitta() throws IOException {
    client.put(FlightDescriptor.ofPath("copy"), server.table);
    return server.table.batches().size();
  }

  @Benchmark
  public int uploadArrowJava() {
    org.apache.arrow.flight.FlightClient.ClientStreamListener upload =
        theirs.startPut(
            org.apache.arrow.flight.FlightDescriptor.path("copy"),
            vectors.root(),
            new AsyncPutListener());
    server.table.batches().forEach(batch -> upload.putNext());
    upload.completed();
    upload.getResult();
    return server.table.batches().size();
  }
}
