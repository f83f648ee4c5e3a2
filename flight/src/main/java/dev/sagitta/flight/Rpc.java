package dev.sagitta.flight;

import com.google.protobuf.ByteString;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;

/** The ten calls of Flight's service. */
enum Rpc {
  HANDSHAKE("Handshake", MethodType.BIDI_STREAMING),
  LIST_FLIGHTS("ListFlights", MethodType.SERVER_STREAMING),
  GET_INFO("GetFlightInfo", MethodType.UNARY),
  POLL("PollFlightInfo", MethodType.UNARY),
  GET_SCHEMA("GetSchema", MethodType.UNARY),
  GET("DoGet", MethodType.SERVER_STREAMING),
  PUT("DoPut", MethodType.BIDI_STREAMING),
  EXCHANGE("DoExchange", MethodType.BIDI_STREAMING),
  ACTION("DoAction", MethodType.SERVER_STREAMING),
  LIST_ACTIONS("ListActions", MethodType.SERVER_STREAMING);

  @SuppressWarnings("ImmutableEnumChecker") // It is documented as immutable.
  final MethodDescriptor<Supplier<Request>, byte[]> method;

  Rpc(String name, MethodType type) {
    method =
        MethodDescriptor.newBuilder(new Requests(), new Answers())
            .setFullMethodName("arrow.flight.protocol.FlightService/" + name)
            .setType(type)
            .build();
  }

  private static final class Requests implements MethodDescriptor.Marshaller<Supplier<Request>> {
    @Override
    public InputStream stream(Supplier<Request> request) {
      return request.get();
    }

    @Override
    public Supplier<Request> parse(InputStream in) {
      return Request.of(new Answers().parse(in));
    }
  }

  private static final class Answers implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    /** Copies a message once, into the array that its batch will be a view of. */
    @Override
    public byte[] parse(InputStream in) {
      try {
        if (!(in instanceof KnownLength)) {
          return ByteString.readFrom(in).toByteArray();
        }
        byte[] message = new byte[in.available()];
        new DataInputStream(in).readFully(message);
        return message;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
