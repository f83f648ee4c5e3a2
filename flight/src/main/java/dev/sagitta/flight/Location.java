package dev.sagitta.flight;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a server is. It holds no credential, and so may be shown. */
record Location(String scheme, String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("([a-zA-Z+]+)://(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(?::(\\d{1,5}))?([/?].*)?");
  private static final Set<String> GRPC = Set.of("grpc", "grpc+tcp", "grpc+tls");
  private static final Set<String> ANY_HOST = Set.of("0.0.0.0", "[::]", "[0:0:0:0:0:0:0:0]");

  /** Returns the server of an address, or null unless that is one of gRPC over TCP or of HTTP. */
  static @Nullable Location of(String address) {
    Matcher parts = FORM.matcher(address);
    String scheme = parts.matches() ? parts.group(1).toLowerCase(Locale.ROOT) : "";
    if (!GRPC.contains(scheme) && !scheme.equals("http") && !scheme.equals("https")) {
      return null;
    }
    int port =
        parts.group(3) != null ? Integer.parseInt(parts.group(3)) : isSecure(scheme) ? 443 : 80;
    return port > 0xFFFF
        ? null
        : new Location(scheme, parts.group(2).toLowerCase(Locale.ROOT), port);
  }

  private static boolean isSecure(String scheme) {
    return scheme.equals("grpc+tls") || scheme.equals("https");
  }

  boolean isSecure() {
    return isSecure(scheme);
  }

  boolean isGrpc() {
    return GRPC.contains(scheme);
  }

  /**
   * Tells whether this is the address that a server listens on, which says nothing of how to reach
   * it.
   */
  boolean isAnyHost() {
    return ANY_HOST.contains(host);
  }

  String authority() {
    return host + ":" + port;
  }
}
