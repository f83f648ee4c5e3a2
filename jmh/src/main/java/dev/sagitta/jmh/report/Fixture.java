package dev.sagitta.jmh.report;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** An instance of a benchmark that is set up as JMH would, to be run in this JVM. */
final class Fixture implements AutoCloseable {
  /** JMH hands one out only for this password. */
  private static final Blackhole SINK =
      new Blackhole(
          "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous.");

  private final Workload origin;
  private final Object benchmark;

  Fixture(Workload workload, ClassLoader loader) throws ReflectiveOperationException {
    origin = workload;
    Class<?> type = loader.loadClass(workload.benchmark().getName());
    benchmark = type.getConstructor().newInstance();
    for (String parameter : workload.parameters().keySet()) {
      Field field = type.getField(parameter);
      field.set(benchmark, workload.valueOf(parameter, field.getType()));
    }
    invokeAll(Setup.class);
  }

  /** Tells whether a workload has the same class and parameters, and so needs no new setup. */
  boolean serves(Workload workload) {
    return workload.benchmark() == origin.benchmark()
        && workload.parameters().equals(origin.parameters());
  }

  /** Returns a call that runs one side of a workload once, and gives its answer. */
  Callable<Object> call(Workload workload, String side) {
    Method method = Workload.method(benchmark.getClass(), workload.job() + side);
    Object[] arguments = method.getParameterCount() == 0 ? new Object[0] : new Object[] {SINK};
    return () -> {
      Object answer = method.invoke(benchmark, arguments);
      SINK.consume(answer);
      return answer;
    };
  }

  /** Returns the native peers that can do a workload, with its inputs loaded. */
  List<NativePeer> nativePeers(Workload workload) throws IOException {
    return benchmark instanceof SharedWithPeers shared
        ? NativePeer.readyFor(shared, workload.job())
        : List.of();
  }

  /** Tells whether a native peer gets the same result as Sagitta. */
  boolean agreesWith(NativePeer peer, Workload workload) throws Exception {
    Object answer = call(workload, Workload.SAGITTA).call();
    return peer.agrees((SharedWithPeers) benchmark, workload.job(), answer);
  }

  @Override
  public void close() throws ReflectiveOperationException {
    invokeAll(TearDown.class);
  }

  private void invokeAll(Class<? extends Annotation> phase) throws ReflectiveOperationException {
    for (Method method : benchmark.getClass().getMethods()) {
      if (method.isAnnotationPresent(phase)) {
        method.invoke(benchmark);
      }
    }
  }
}
