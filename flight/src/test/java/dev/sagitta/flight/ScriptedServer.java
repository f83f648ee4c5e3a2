package dev.sagitta.flight;

import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.okhttp.OkHttpServerBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** A server on loopback that answers each call as a test tells it to. */
final class ScriptedServer implements AutoCloseable {
  final List<Metadata> headers = new CopyOnWriteArrayList<>();
  final CountDownLatch cancelled = new CountDownLatch(1);
  final CountDownLatch finished = new CountDownLatch(1);
  private final Map<Rpc, Consumer<ServerCall<byte[], byte[]>>> scripts = new ConcurrentHashMap<>();
  private final io.grpc.Server server;

  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    @Override
    public byte[] parse(InputStream in) {
      return new byte[0];
    }
  }

  ScriptedServer() throws IOException {
    ServerServiceDefinition.Builder service =
        ServerServiceDefinition.builder("arrow.flight.protocol.FlightService");
    for (Rpc rpc : Rpc.values()) {
      service.addMethod(
          rpc.method.toBuilder(new Bytes(), new Bytes()).build(),
          (call, received) -> {
            headers.add(received);
            call.request(Integer.MAX_VALUE);
            scripts
                .getOrDefault(rpc, unknown -> unknown.close(Status.UNIMPLEMENTED, new Metadata()))
                .accept(call);
            return new ServerCall.Listener<>() {
              @Override
              public void onHalfClose() {
                finished.countDown();
              }

              @Override
              public void onCancel() {
                cancelled.countDown();
              }
            };
          });
    }
    server =
        OkHttpServerBuilder.forPort(
                new InetSocketAddress("127.0.0.1", 0), InsecureServerCredentials.create())
            .addService(service.build())
            .build()
            .start();
  }

  void on(Rpc rpc, Consumer<ServerCall<byte[], byte[]>> script) {
    scripts.put(rpc, script);
  }

  /** Answers with some messages and then a status, or with null keeps the call open. */
  void on(Rpc rpc, List<byte[]> messages, Status end) {
    on(
        rpc,
        call -> {
          call.sendHeaders(new Metadata());
          messages.forEach(call::sendMessage);
          if (end != null) {
            call.close(end, new Metadata());
          }
        });
  }

  int port() {
    return server.getPort();
  }

  String address() {
    return "grpc://127.0.0.1:" + port();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
