package dev.sagitta.cdata.internal.ffi;

import dev.sagitta.error.UnsupportedFeatureException;
import org.jspecify.annotations.Nullable;

/** Chooses the implementation of {@link NativeAccess}, and loads no class of the other. */
final class AccessLoader {
  private static final int FIRST_JDK_WITH_FOREIGN = 22;

  private static volatile @Nullable NativeAccess loaded;

  private AccessLoader() {}

  static NativeAccess get() {
    NativeAccess access = loaded;
    return access != null ? access : load();
  }

  private static synchronized NativeAccess load() {
    if (loaded == null) {
      NativeAccess foreign =
          Runtime.version().feature() >= FIRST_JDK_WITH_FOREIGN ? loadForeign() : null;
      loaded = foreign != null ? foreign : loadJna();
    }
    return loaded;
  }

  /** Returns null if the jar was built on an older JDK, which could not compile the class. */
  private static @Nullable NativeAccess loadForeign() {
    try {
      return Class.forName(AccessLoader.class.getPackageName() + ".ForeignAccess")
          .asSubclass(NativeAccess.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ClassNotFoundException e) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedFeatureException("this JVM does not allow native calls", e);
    }
  }

  private static NativeAccess loadJna() {
    try {
      return new JnaAccess();
    } catch (LinkageError e) {
      throw new UnsupportedFeatureException(
          "sagitta-duckdb needs net.java.dev.jna:jna here, which did not load: " + e, e);
    }
  }
}
