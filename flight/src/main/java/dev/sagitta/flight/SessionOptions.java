package dev.sagitta.flight;

import io.grpc.Status;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The messages of a session's options. */
final class SessionOptions {
  private static final List<String> REFUSALS =
      List.of("refused", "an invalid name", "an invalid value", "an error");

  private SessionOptions() {}

  static byte[] encode(Map<String, ? extends @Nullable Object> options) {
    ProtoWriter request = new ProtoWriter();
    options.forEach(
        (name, value) ->
            request.message(1, new ProtoWriter().text(1, name).message(2, encode(name, value))));
    return request.toBytes();
  }

  private static ProtoWriter encode(String name, @Nullable Object value) {
    ProtoWriter option = new ProtoWriter();
    if (value == null) {
      return option;
    } else if (value instanceof String text) {
      return option.text(1, text);
    } else if (value instanceof Boolean truth) {
      return option.number(2, truth ? 1 : 0);
    } else if (value instanceof Long || value instanceof Integer) {
      return option.add(out -> out.writeSFixed64(3, ((Number) value).longValue()));
    } else if (value instanceof Double real) {
      return option.add(out -> out.writeDouble(4, real));
    } else if (value instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
      ProtoWriter texts = new ProtoWriter();
      list.forEach(text -> texts.text(1, (String) text));
      return option.message(5, texts);
    }
    throw new IllegalArgumentException(
        "the session option " + name + " cannot be a " + value.getClass().getSimpleName());
  }

  static Map<String, @Nullable Object> decode(Proto answer) {
    Map<String, @Nullable Object> options = new LinkedHashMap<>();
    answer.messages(1).forEach(entry -> options.put(entry.text(1), valueOf(entry.message(2))));
    return options;
  }

  private static @Nullable Object valueOf(Proto option) {
    if (option.has(1)) {
      return option.text(1);
    } else if (option.has(2)) {
      return option.number(2) != 0;
    } else if (option.has(3)) {
      return option.number(3);
    } else if (option.has(4)) {
      return option.real(4);
    }
    return option.has(5) ? option.message(5).texts(1) : null;
  }

  /** Throws if the answer to a request to set options names any that were not set. */
  static void requireAccepted(Proto answer) throws FlightException {
    StringJoiner refused = new StringJoiner(", ");
    for (Proto entry : answer.messages(1)) {
      long reason = entry.message(2).number(1);
      refused.add(
          entry.text(1)
              + " ("
              + REFUSALS.get(reason >= 0 && reason < REFUSALS.size() ? (int) reason : 0)
              + ")");
    }
    if (refused.length() > 0) {
      throw new FlightException(
          Status.Code.INVALID_ARGUMENT, "the server did not set " + refused, null);
    }
  }
}
