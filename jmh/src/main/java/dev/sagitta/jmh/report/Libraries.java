package dev.sagitta.jmh.report;

import dev.sagitta.Arrow;
import dev.sagitta.jmh.MixedUse;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * A copy of the benchmarks and of the libraries that they call. Each copy has a class loader of its
 * own, and so its own static flags and its own profiles in the JIT compiler.
 */
final class Libraries {
  /** The system properties that turn arrow-java's bounds and null checks off. */
  static final Map<String, String> UNCHECKED =
      Map.of(
          "arrow.enable_unsafe_memory_access", "true", "arrow.enable_null_check_for_get", "false");

  private static final String BOUNDS_CHECKS = "org.apache.arrow.memory.BoundsChecking";
  private static final String NULL_CHECKS = "org.apache.arrow.vector.NullCheckingForGet";

  private final ClassLoader loader;
  private Fixture fixture;

  private Libraries(Path sagittaJar, Map<String, String> properties) throws Exception {
    loader = new IsolatingLoader(classPathWith(sagittaJar));
    // These classes read the properties once, as they are initialized.
    properties.forEach(System::setProperty);
    for (String name : List.of(BOUNDS_CHECKS, NULL_CHECKS, MixedUse.class.getName())) {
      Class.forName(name, true, loader);
    }
    properties.keySet().forEach(System::clearProperty);
  }

  /** Returns this checkout's Sagitta, and arrow-java as it comes. */
  static Libraries standard(boolean timesArrowJava) throws Exception {
    return new Libraries(ownJar(), Map.of("fresh.arrowJava", String.valueOf(!timesArrowJava)));
  }

  static Libraries uncheckedArrowJava() throws Exception {
    Map<String, String> properties = new HashMap<>(UNCHECKED);
    properties.put("fresh.sagitta", "true");
    Libraries libraries = new Libraries(ownJar(), properties);
    if (libraries.flag(BOUNDS_CHECKS, "BOUNDS_CHECKING_ENABLED")
        || libraries.flag(NULL_CHECKS, "NULL_CHECKING_ENABLED")) {
      throw new IllegalStateException("arrow-java's checks are still on");
    }
    return libraries;
  }

  static Libraries otherSagitta(Path jar) throws Exception {
    return new Libraries(jar.toRealPath(), Map.of("fresh.arrowJava", "true"));
  }

  /** Returns a call of one side of a workload. It ends the calls of an earlier setup. */
  Callable<Object> call(Workload workload, String side) throws ReflectiveOperationException {
    return fixture(workload).call(workload, side);
  }

  Fixture fixture(Workload workload) throws ReflectiveOperationException {
    // arrow-java finds its codecs through the context class loader when it is first used.
    Thread.currentThread().setContextClassLoader(loader);
    if (fixture == null || !fixture.serves(workload)) {
      release();
      fixture = new Fixture(workload, loader);
    }
    return fixture;
  }

  /** Frees the data of the last workload. */
  void release() throws ReflectiveOperationException {
    if (fixture != null) {
      fixture.close();
      fixture = null;
    }
  }

  private boolean flag(String className, String field) throws ReflectiveOperationException {
    return loader.loadClass(className).getField(field).getBoolean(null);
  }

  private static Path ownJar() throws URISyntaxException, IOException {
    return Path.of(Arrow.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .toRealPath();
  }

  private static URL[] classPathWith(Path sagittaJar) throws URISyntaxException, IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path path = Path.of(entry).toRealPath();
      urls.add((path.equals(ownJar()) ? sagittaJar : path).toUri().toURL());
    }
    return urls.toArray(new URL[0]);
  }

  /** Shares only the types that pass between the loaders: the JDK's, JMH's and one interface. */
  private static final class IsolatingLoader extends URLClassLoader {
    IsolatingLoader(URL[] classPath) {
      super(classPath, getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.startsWith("org.openjdk.jmh.") || name.equals(SharedWithPeers.class.getName())
          ? getSystemClassLoader().loadClass(name)
          : super.findClass(name);
    }
  }
}
