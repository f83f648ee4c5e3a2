package dev.sagitta.ipc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sagitta.ipc.internal.io.BlockingIo;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.ProtocolException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends GET requests for one address, and follows their redirects. Safe for several threads. */
public final class Requests {
  private static final int MAX_REDIRECTS = 10;

  /** The address as errors show it. */
  final String name;

  final Secrets secrets = new Secrets();
  private final URL address;
  private final Map<String, String> headers = new LinkedHashMap<>();
  private final int connectMillis;
  private final int readMillis;

  /** Where the last redirect led. */
  private volatile URL target;

  Requests(URI uri, Map<String, String> callersHeaders, int connectMillis, int readMillis) {
    this.name = Secrets.without(uri.toString());
    this.address = urlOf(uri);
    this.target = address;
    this.connectMillis = connectMillis;
    this.readMillis = readMillis;
    if (address.getUserInfo() != null) {
      headers.put(
          "authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString(Secrets.decoded(address.getUserInfo()).getBytes(UTF_8)));
    }
    headers.putAll(callersHeaders);
    secrets.add(address);
    headers.values().forEach(value -> secrets.addWithParts(value, "[ ;=]"));
  }

  /** Returns headers with one more, or throws if HTTP does not allow it. */
  public static Map<String, String> withHeader(
      Map<String, String> headers, String name, String value) {
    String key = name.toLowerCase(Locale.ROOT);
    if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || key.equals("range")) {
      throw new IllegalArgumentException("expected the name of a header other than Range");
    } else if (!value.matches("[\\t -~]*")) {
      throw new IllegalArgumentException("expected one line of ASCII as the value of " + name);
    }
    Map<String, String> more = new LinkedHashMap<>(headers);
    more.put(key, value);
    return more;
  }

  /** Returns a time-out as a connection takes it, for which 0 would mean none. */
  public static int millisOf(Duration timeout) {
    if (timeout.compareTo(Duration.ofMillis(1)) < 0) {
      throw new IllegalArgumentException(
          "expected a time-out of a millisecond or more, found " + timeout);
    }
    return timeout.compareTo(Duration.ofMillis(Integer.MAX_VALUE)) > 0
        ? Integer.MAX_VALUE
        : (int) timeout.toMillis();
  }

  /**
   * Returns an address as a connection takes it, or throws an error that shows none of its secrets.
   */
  public static URL urlOf(URI address) {
    try {
      URL url = new URL(address.toASCIIString());
      if (url.getProtocol().matches("https?")
          && !url.getHost().isEmpty()
          && url.getPort() <= 0xFFFF) {
        return url;
      }
    } catch (MalformedURLException e) {
      // Its message may quote a part of the password.
    }
    throw new IllegalArgumentException(
        "expected an http or https address, found " + Secrets.without(address.toString()));
  }

  /** Returns the answer, of any status, to a request for a range of bytes or for all. */
  HttpURLConnection send(@Nullable String range) throws IOException {
    URL known = target;
    HttpURLConnection answer = follow(known, range);
    if (answer.getResponseCode() / 100 == 4 && !known.toString().equals(address.toString())) {
      // A signed address that a redirect gave may have expired.
      answer.disconnect();
      answer = follow(address, range);
    }
    return answer;
  }

  private HttpURLConnection follow(URL first, @Nullable String range) throws IOException {
    URL next = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection answer = prepare(next, range);
      boolean isRedirect = answer.getResponseCode() / 100 == 3;
      String location = answer.getHeaderField("Location");
      if (!isRedirect || location == null) {
        target = next;
        return answer;
      }
      answer.disconnect();
      next = redirected(next, location);
    }
    throw new ProtocolException("there are more than " + MAX_REDIRECTS + " redirects");
  }

  private URL redirected(URL from, String location) throws IOException {
    URL to;
    try {
      to = new URL(from, location);
    } catch (MalformedURLException e) {
      throw new ProtocolException("the server redirects to no valid address");
    }
    if (!to.getProtocol().equals("https") && !to.getProtocol().equals(from.getProtocol())) {
      throw new ProtocolException(
          "the server redirects from " + from.getProtocol() + " to " + to.getProtocol());
    }
    secrets.add(to);
    return to;
  }

  private HttpURLConnection prepare(URL url, @Nullable String range) throws IOException {
    BlockingIo.stopIfInterrupted();
    HttpURLConnection request = (HttpURLConnection) url.openConnection();
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(connectMillis);
    request.setReadTimeout(readMillis);
    request.setRequestProperty(
        "Accept", "application/vnd.apache.arrow.stream, application/vnd.apache.arrow.file, */*");
    // Ranges count the bytes as they are stored.
    request.setRequestProperty("Accept-Encoding", "identity");
    if (isCallersServer(url)) {
      headers.forEach(request::setRequestProperty);
    }
    if (range != null) {
      request.setRequestProperty("Range", range);
    }
    return request;
  }

  /** Tells whether an address is on the server that the caller named, or on its secure port. */
  private boolean isCallersServer(URL url) {
    boolean isUpgrade =
        portOf(address) == 80 && portOf(url) == 443 && url.getProtocol().equals("https");
    return url.getHost().equalsIgnoreCase(address.getHost())
        && (portOf(url) == portOf(address) || isUpgrade);
  }

  private static int portOf(URL url) {
    return url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
  }
}
