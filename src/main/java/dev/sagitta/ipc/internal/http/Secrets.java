package dev.sagitta.ipc.internal.http;

import java.io.IOException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * What no error may show: an address's query and password, and the values of the caller's headers.
 */
public final class Secrets {
  /** A shorter part of a query is no credential, and hiding it would garble messages. */
  private static final int SHORTEST = 6;

  private final Set<String> hidden =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  Secrets() {}

  /** Returns an address, even a malformed one, without its user, password, query and fragment. */
  public static String without(String address) {
    // The second form has a password with a character that should have been escaped.
    return address
        .replaceFirst("(?s)^(\\w+://)(?:[^/?#]*@|[^/?#:\\[]*:(?!\\d*(?:[/?#]|$))[^@]*@)", "$1")
        .replaceFirst("(?s)[?#].*", "");
  }

  void add(URL address) {
    for (String part : Arrays.asList(address.getQuery(), address.getUserInfo())) {
      if (part != null) {
        addWithParts(part, "[&=:]");
        addWithParts(decoded(part), "[&=:]");
      }
    }
  }

  /**
   * Hides some text, and its parts too, since a server may quote a token without what stands around
   * it.
   */
  void addWithParts(String text, String separators) {
    for (String part : text.split(separators, -1)) {
      if (part.length() >= SHORTEST) {
        hidden.add(part);
      }
    }
    if (text.length() >= SHORTEST || text.contains("=") || text.contains(":")) {
      hidden.add(text);
    }
  }

  /** Returns a part of an address without its escapes, or as it is if they are malformed. */
  static String decoded(String part) {
    try {
      return URLDecoder.decode(part.replace("+", "%2B"), "UTF-8");
    } catch (IOException | IllegalArgumentException e) {
      return part;
    }
  }

  /** Returns the text of a server or of the platform on one line, with nothing secret in it. */
  String scrub(String text) {
    String clean = text;
    for (String secret : hidden) {
      clean = clean.replace(secret, "***");
    }
    return clean.replaceAll("[\\p{Cc}\\s]+", " ").trim();
  }
}
