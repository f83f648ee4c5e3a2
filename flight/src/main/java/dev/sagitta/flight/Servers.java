package dev.sagitta.flight;

import io.grpc.Channel;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.grpc.okhttp.OkHttpChannelBuilder;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The server that the caller named, and those that its endpoints lead to. It owns their channels
 * and threads.
 */
final class Servers implements Closeable {
  /** With gRPC's default of 64 KB, a download runs at a fifth of the speed. */
  private static final int FLOW_CONTROL_WINDOW = 16 << 20;

  private static final int CLOSING_SECONDS = 5;

  final Server first;
  private final FlightOptions.Settings settings;
  private final Map<Location, Server> others = new HashMap<>();
  private final List<ManagedChannel> channels = new ArrayList<>();

  // gRPC's own pools would outlive the client.
  private final ExecutorService threads = Executors.newCachedThreadPool(Servers::newThread);
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, Servers::newThread);

  Servers(Channel channel, FlightOptions.Settings settings) {
    this.settings = settings;
    this.first = new Server(channel, new Credentials(settings), settings);
  }

  Servers(Location location, FlightOptions.Settings settings) throws IOException {
    if (!location.isSecure() && (settings.roots != null || settings.certificates != null)) {
      throw new IllegalArgumentException(
          "the options have certificates, so expected an address that starts with grpc+tls://");
    }
    this.settings = settings;
    this.first = new Server(connect(location, true), new Credentials(settings), settings);
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "sagitta-flight");
    thread.setDaemon(true);
    return thread;
  }

  private Channel connect(Location location, boolean isTrusted) throws IOException {
    TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
    if (settings.roots != null) {
      tls.trustManager(new ByteArrayInputStream(settings.roots));
    }
    if (settings.certificates != null && isTrusted) {
      tls.keyManager(
          new ByteArrayInputStream(settings.certificates), new ByteArrayInputStream(settings.key));
    }
    timer.setRemoveOnCancelPolicy(true);
    ManagedChannel channel =
        OkHttpChannelBuilder.forAddress(
                location.host(),
                location.port(),
                location.isSecure() ? tls.build() : InsecureChannelCredentials.create())
            .flowControlWindow(FLOW_CONTROL_WINDOW)
            .socketFactory(new BufferedSockets())
            .disableRetry()
            .disableServiceConfigLookUp()
            .directExecutor()
            .offloadExecutor(threads)
            .transportExecutor(threads)
            .scheduledExecutorService(timer)
            .build();
    channels.add(channel);
    return channel;
  }

  /** Tells whether an endpoint's address stands for the first server. */
  boolean isFirst(String address) {
    Location location = Location.of(address);
    return address.isEmpty()
        || address.startsWith("arrow-flight-reuse-connection:")
        || (location != null
            && location.isGrpc()
            && (location.isAnyHost()
                || location.authority().equalsIgnoreCase(first.channel.authority())));
  }

  /** Tells whether credentials may go to another server. */
  boolean trusts(Location location) {
    return (settings.trustedHosts.contains(location.host())
            || settings.trustedHosts.contains(location.authority()))
        && (location.isSecure() || !first.isSecure());
  }

  synchronized Server at(Location location) throws IOException {
    if (threads.isShutdown()) {
      throw new FlightException(Status.Code.CANCELLED, "the client was closed", null);
    }
    Server server = others.get(location);
    if (server == null) {
      boolean isTrusted = trusts(location);
      server =
          new Server(
              connect(location, isTrusted),
              isTrusted ? first.credentials : new Credentials(FlightOptions.defaults().settings),
              settings);
      others.put(location, server);
    }
    return server;
  }

  @Override
  public synchronized void close() {
    first.close();
    others.values().forEach(Server::close);
    channels.forEach(ManagedChannel::shutdownNow);
    try {
      for (ManagedChannel channel : channels) {
        channel.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    timer.shutdownNow();
    threads.shutdownNow();
    try {
      timer.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
      threads.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
