package dev.sagitta.flight;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Metadata;
import java.net.HttpCookie;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a client shows to a server: the caller's headers, and the tokens and cookies that the server
 * gave. Safe for several threads.
 */
final class Credentials {
  static final Metadata.Key<String> AUTHORIZATION = key("authorization");
  private static final Metadata.Key<String> SET_COOKIE = key("set-cookie");
  private static final Metadata.Key<byte[]> HANDSHAKE_TOKEN =
      Metadata.Key.of("auth-token-bin", Metadata.BINARY_BYTE_MARSHALLER);

  /** A shorter value is no credential, and hiding it would garble messages. */
  private static final int SHORTEST_SECRET = 4;

  private final FlightOptions.Settings settings;
  private final Map<String, HttpCookie> cookies = new LinkedHashMap<>();
  private @Nullable String authorization;
  private byte @Nullable [] handshakeToken;
  private boolean isSignedIn;

  Credentials(FlightOptions.Settings settings) {
    this.settings = settings;
  }

  private static Metadata.Key<String> key(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }

  synchronized boolean needsHandshake() {
    return settings.user != null && !isSignedIn;
  }

  synchronized void signOut() {
    isSignedIn = false;
    authorization = null;
  }

  synchronized void signIn(byte @Nullable [] token) {
    isSignedIn = true;
    handshakeToken = token;
  }

  /**
   * Returns the password as a header. Until a server gives a token for it, it goes with every call.
   */
  private @Nullable String basic() {
    return settings.user == null || settings.usesHandshakePayload
        ? null
        : "Basic "
            + Base64.getEncoder()
                .encodeToString((settings.user + ":" + settings.password).getBytes(UTF_8));
  }

  /** Returns the headers of text. */
  synchronized Map<String, String> headers() {
    Map<String, String> headers = new LinkedHashMap<>(settings.headers);
    String signature = authorization != null ? authorization : basic();
    if (signature != null) {
      headers.put(AUTHORIZATION.name(), signature);
    }
    cookies.values().removeIf(HttpCookie::hasExpired);
    for (HttpCookie cookie : cookies.values()) {
      headers.merge(
          "cookie",
          cookie.getName() + "=" + cookie.getValue(),
          (earlier, next) -> earlier + "; " + next);
    }
    return headers;
  }

  synchronized Metadata toMetadata() {
    Metadata metadata = new Metadata();
    headers().forEach((name, value) -> metadata.put(key(name), value));
    if (handshakeToken != null) {
      metadata.put(HANDSHAKE_TOKEN, handshakeToken);
    }
    return metadata;
  }

  /** Keeps the token and the cookies among a server's headers or trailers. */
  synchronized void learn(Metadata answer) {
    String token = answer.get(AUTHORIZATION);
    authorization =
        token != null && token.regionMatches(true, 0, "Bearer ", 0, "Bearer ".length())
            ? token
            : authorization;
    for (String header : Objects.requireNonNullElse(answer.getAll(SET_COOKIE), List.<String>of())) {
      try {
        HttpCookie.parse(header).forEach(cookie -> cookies.put(cookie.getName(), cookie));
      } catch (IllegalArgumentException malformed) {
        // Browsers ignore such a cookie too.
      }
    }
  }

  /** Returns a server's message without any credential that it may quote. */
  synchronized String scrub(String message) {
    List<String> secrets =
        new ArrayList<>(
            List.of(settings.password, Objects.toString(basic(), "").replace("Basic ", "")));
    headers().values().forEach(value -> secrets.add(value.replaceFirst("^(Bearer|Basic) ", "")));
    cookies.values().forEach(cookie -> secrets.add(cookie.getValue()));
    secrets.add(handshakeToken == null ? "" : new String(handshakeToken, UTF_8));
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    String clean = message;
    for (String secret : secrets) {
      clean = secret.length() < SHORTEST_SECRET ? clean : clean.replace(secret, "***");
    }
    return clean;
  }
}
