package dev.sagitta.flight;

import static java.util.Objects.requireNonNull;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a client connects, signs in, reads and writes. Immutable. No error shows a credential that is
 * given here.
 */
public final class FlightOptions {
  private static final FlightOptions DEFAULTS = new FlightOptions(new Settings());

  final Settings settings;

  /** The values behind the options. A copy is changed only before it is stored in a final field. */
  static final class Settings implements Cloneable {
    Map<String, String> headers = Map.of();
    @Nullable String user;
    String password = "";
    boolean usesHandshakePayload;
    byte @Nullable [] roots;
    byte @Nullable [] certificates;
    byte[] key = {};
    Set<String> trustedHosts = Set.of();
    @Nullable Duration timeout;
    ReadOptions reading = ReadOptions.defaults();
    WriteOptions writing = WriteOptions.stream();
    int uploadBytes = 2 << 20;

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private FlightOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns the options with no credentials, no deadline and no compression. */
  public static FlightOptions defaults() {
    return DEFAULTS;
  }

  private FlightOptions with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new FlightOptions(changed);
  }

  /** Sends a bearer token with each call. */
  public FlightOptions withToken(String token) {
    return withHeader("authorization", "Bearer " + token);
  }

  /**
   * Exchanges a password for a bearer token before the first call, and again after a call that is
   * refused as {@code UNAUTHENTICATED}.
   */
  public FlightOptions withPassword(String user, String password) {
    return withPassword(user, password, false);
  }

  /**
   * Does what {@link #withPassword} does by the older handshake, which has the password in its
   * payload.
   */
  public FlightOptions withHandshake(String user, String password) {
    return withPassword(user, password, true);
  }

  private FlightOptions withPassword(String user, String password, boolean inPayload) {
    return with(
        changed -> {
          changed.user = requireNonNull(user);
          changed.password = requireNonNull(password);
          changed.usesHandshakePayload = inPayload;
        });
  }

  /**
   * Sends a header with each call. It counts as a credential.
   *
   * @throws IllegalArgumentException if gRPC does not allow the name or the value in a header of
   *     text
   */
  public FlightOptions withHeader(String name, String value) {
    if (!name.matches("[\\w.-]+") || name.endsWith("-bin") || !value.matches("[ -~]*")) {
      throw new IllegalArgumentException(
          "expected a header of letters, digits and -_. with one line of ASCII as its value");
    }
    Map<String, String> headers = new LinkedHashMap<>(settings.headers);
    headers.put(name.toLowerCase(Locale.ROOT), value);
    return with(changed -> changed.headers = headers);
  }

  /** Trusts these certificates, in PEM, in place of the system's. */
  public FlightOptions withRootCertificates(byte[] pem) {
    return with(changed -> changed.roots = pem.clone());
  }

  /**
   * Shows a certificate to the server, for mutual TLS. The chain is in PEM, and so is the key, as
   * unencrypted PKCS #8.
   */
  public FlightOptions withClientCertificate(byte[] chain, byte[] key) {
    return with(
        changed -> {
          changed.certificates = chain.clone();
          changed.key = key.clone();
        });
  }

  /**
   * Lets credentials go to the endpoints on these servers too, each given as a name, with or
   * without its port. They never go in clear text if the first server has TLS.
   */
  public FlightOptions withTrustedHosts(String... hosts) {
    Set<String> trusted = new HashSet<>();
    for (String host : hosts) {
      trusted.add(host.toLowerCase(Locale.ROOT));
    }
    return with(changed -> changed.trustedHosts = trusted);
  }

  /** Gives each call a deadline, by which all of its data must have been sent and read. */
  public FlightOptions withTimeout(Duration timeout) {
    return with(changed -> changed.timeout = requireNonNull(timeout));
  }

  /**
   * Reads results with these limits, checks, columns and extension types. A row offset, a row limit
   * and memory reuse do not apply. Headers go to every {@code http} or {@code https} endpoint.
   */
  public FlightOptions withReadOptions(ReadOptions options) {
    return with(
        changed ->
            changed.reading =
                options.withRowOffset(0).withRowLimit(Long.MAX_VALUE).withMemoryReuse(false));
  }

  /** Compresses the buffers of uploads. */
  public FlightOptions withCompression(Compression compression) {
    return with(changed -> changed.writing = WriteOptions.stream().withCompression(compression));
  }

  /**
   * Cuts uploads into messages of about so many bytes. The default of 2 MiB is half of what gRPC's
   * servers take by default.
   *
   * @throws IllegalArgumentException if that is less than 1
   */
  public FlightOptions withUploadBytes(int bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("expected 1 or more bytes, found " + bytes);
    }
    return with(changed -> changed.uploadBytes = bytes);
  }
}
