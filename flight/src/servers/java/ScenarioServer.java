import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.arrow.flight.Action;
import org.apache.arrow.flight.ActionType;
import org.apache.arrow.flight.CallStatus;
import org.apache.arrow.flight.CancelFlightInfoRequest;
import org.apache.arrow.flight.CancelFlightInfoResult;
import org.apache.arrow.flight.CancelStatus;
import org.apache.arrow.flight.CloseSessionResult;
import org.apache.arrow.flight.Criteria;
import org.apache.arrow.flight.FlightDescriptor;
import org.apache.arrow.flight.FlightEndpoint;
import org.apache.arrow.flight.FlightInfo;
import org.apache.arrow.flight.FlightServer;
import org.apache.arrow.flight.FlightServerMiddleware;
import org.apache.arrow.flight.FlightStream;
import org.apache.arrow.flight.GetSessionOptionsResult;
import org.apache.arrow.flight.Location;
import org.apache.arrow.flight.NoOpFlightProducer;
import org.apache.arrow.flight.PollInfo;
import org.apache.arrow.flight.PutResult;
import org.apache.arrow.flight.RenewFlightEndpointRequest;
import org.apache.arrow.flight.Result;
import org.apache.arrow.flight.SchemaResult;
import org.apache.arrow.flight.ServerSessionMiddleware;
import org.apache.arrow.flight.SetSessionOptionsRequest;
import org.apache.arrow.flight.SetSessionOptionsResult;
import org.apache.arrow.flight.Ticket;
import org.apache.arrow.flight.auth.BasicServerAuthHandler;
import org.apache.arrow.flight.auth2.BasicCallHeaderAuthenticator;
import org.apache.arrow.flight.auth2.GeneratedBearerTokenAuthenticator;
import org.apache.arrow.flight.sql.impl.FlightSql;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * arrow-java's Flight server, for the scenarios of Arrow's integration suite. It decodes each
 * request with Arrow's own classes, and the action "log" returns what they saw.
 *
 * <p>The argument is "open", "bearer" or "handshake". It prints its port, and ends with its input.
 */
final class ScenarioServer extends NoOpFlightProducer {
  private static final Schema SCHEMA =
      new Schema(List.of(Field.nullable("n", new ArrowType.Int(32, true))));
  private static final FlightServerMiddleware.Key<ServerSessionMiddleware> SESSION =
      FlightServerMiddleware.Key.of("session");
  private static final BufferAllocator ALLOCATOR = new RootAllocator();

  private final List<String> log = new CopyOnWriteArrayList<>();

  public static void main(String[] arguments) throws Exception {
    FlightServer.Builder server =
        FlightServer.builder(
                ALLOCATOR, Location.forGrpcInsecure("127.0.0.1", 0), new ScenarioServer())
            .maxInboundMessageSize(4 << 20)
            .middleware(
                SESSION, new ServerSessionMiddleware.Factory(() -> UUID.randomUUID().toString()));
    if (arguments[0].equals("bearer")) {
      server.headerAuthenticator(
          new GeneratedBearerTokenAuthenticator(
              new BasicCallHeaderAuthenticator(
                  (user, password) -> {
                    check(user, password);
                    return () -> user;
                  })));
    } else if (arguments[0].equals("handshake")) {
      server.authHandler(
          new BasicServerAuthHandler(
              new BasicServerAuthHandler.BasicAuthValidator() {
                @Override
                public byte[] getToken(String user, String password) {
                  check(user, password);
                  return bytes("token of " + user);
                }

                @Override
                public Optional<String> isValid(byte[] token) {
                  return Optional.ofNullable(token)
                      .map(ScenarioServer::text)
                      .filter("token of ada"::equals)
                      .map(valid -> "ada");
                }
              }));
    }
    System.out.println(server.build().start().getPort());
    System.in.readAllBytes();
    System.exit(0);
  }

  private static void check(String user, String password) {
    if (!user.equals("ada") || !password.equals("lovelace")) {
      throw CallStatus.UNAUTHENTICATED
          .withDescription("wrong password " + password)
          .toRuntimeException();
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }

  private static ArrowBuf buffer(byte[] bytes) {
    ArrowBuf buffer = ALLOCATOR.buffer(bytes.length);
    buffer.writeBytes(bytes);
    return buffer;
  }

  private String logCommand(byte[] packed) {
    try {
      Any any = Any.parseFrom(packed);
      String type = any.getTypeUrl().replace("type.googleapis.com/arrow.flight.protocol.sql.", "");
      log.add(
          (type
                  + " "
                  + TextFormat.printer()
                      .shortDebugString(
                          DynamicMessage.parseFrom(
                              FlightSql.getDescriptor().findMessageTypeByName(type),
                              any.getValue())))
              .trim());
      return type;
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /**
   * Each part of a path is an endpoint: a number that is its only row, and after a space its
   * location or "expired".
   */
  @Override
  public FlightInfo getFlightInfo(CallContext context, FlightDescriptor descriptor) {
    if (descriptor.isCommand()) {
      logCommand(descriptor.getCommand());
    }
    List<FlightEndpoint> endpoints = new ArrayList<>();
    for (String part : descriptor.isCommand() ? List.of("7") : descriptor.getPath()) {
      String[] words = part.split(" ");
      Ticket ticket = new Ticket(bytes(part.endsWith("expired") ? part : words[0]));
      try {
        Location[] locations =
            words.length == 1 || part.endsWith("expired")
                ? new Location[0]
                : new Location[] {new Location(words[1])};
        endpoints.add(
            FlightEndpoint.builder(ticket, locations)
                .setExpirationTime(part.endsWith("expired") ? Instant.ofEpochSecond(5, 6) : null)
                .setAppMetadata(bytes("of " + words[0]))
                .build());
      } catch (URISyntaxException e) {
        throw new IllegalArgumentException(e);
      }
    }
    return FlightInfo.builder(SCHEMA, descriptor, endpoints)
        .setOrdered(true)
        .setRecords(endpoints.size())
        .setAppMetadata(bytes("for " + context.peerIdentity()))
        .build();
  }

  @Override
  public PollInfo pollFlightInfo(CallContext context, FlightDescriptor descriptor) {
    List<String> longer = new ArrayList<>(descriptor.getPath());
    longer.add(String.valueOf(longer.size() + 1));
    return new PollInfo(
        getFlightInfo(context, descriptor),
        longer.size() > 3 ? null : FlightDescriptor.path(longer),
        longer.size() / 4.0,
        Instant.ofEpochSecond(9));
  }

  @Override
  public SchemaResult getSchema(CallContext context, FlightDescriptor descriptor) {
    return new SchemaResult(SCHEMA);
  }

  @Override
  public void listFlights(
      CallContext context, Criteria criteria, StreamListener<FlightInfo> listener) {
    listener.onNext(getFlightInfo(context, FlightDescriptor.path(text(criteria.getExpression()))));
    listener.onCompleted();
  }

  @Override
  public void getStream(CallContext context, Ticket ticket, ServerStreamListener listener) {
    if (text(ticket.getBytes()).endsWith("expired")) {
      throw CallStatus.NOT_FOUND.withDescription("the ticket has expired").toRuntimeException();
    }
    try (VectorSchemaRoot root = VectorSchemaRoot.create(SCHEMA, ALLOCATOR)) {
      listener.putMetadata(buffer(bytes("before")));
      listener.start(root);
      ((IntVector) root.getVector(0)).setSafe(0, Integer.parseInt(text(ticket.getBytes())));
      root.setRowCount(1);
      listener.putNext(buffer(bytes("beside")));
      listener.completed();
    }
  }

  @Override
  public Runnable acceptPut(
      CallContext context, FlightStream stream, StreamListener<PutResult> answers) {
    return () -> {
      String type =
          stream.getDescriptor().isCommand() ? logCommand(stream.getDescriptor().getCommand()) : "";
      long rows = 0;
      while (stream.next()) {
        rows += stream.getRoot().getRowCount();
        if (type.isEmpty()) {
          answer(
              answers,
              bytes(
                  stream.getRoot().getRowCount()
                      + (stream.getLatestMetadata() == null ? "" : " with metadata")));
        } else if (type.contains("Prepared")) {
          log.add(
              stream.getSchema().getFields()
                  + " "
                  + stream.getRoot().contentToTSVString().lines().skip(1).toList());
        }
      }
      if (type.equals("CommandPreparedStatementQuery")) {
        answer(
            answers,
            FlightSql.DoPutPreparedStatementResult.newBuilder()
                .setPreparedStatementHandle(ByteString.copyFromUtf8("bound"))
                .build()
                .toByteArray());
      } else if (!type.isEmpty()) {
        answer(
            answers,
            FlightSql.DoPutUpdateResult.newBuilder().setRecordCount(rows).build().toByteArray());
      }
      answers.onCompleted();
    };
  }

  private static void answer(StreamListener<PutResult> answers, byte[] metadata) {
    try (ArrowBuf buffer = buffer(metadata)) {
      answers.onNext(PutResult.metadata(buffer));
    }
  }

  @Override
  public void doExchange(CallContext context, FlightStream reader, ServerStreamListener writer) {
    boolean isStarted = false;
    while (reader.next()) {
      ArrowBuf metadata = reader.getLatestMetadata();
      if (metadata != null) {
        metadata.getReferenceManager().retain();
      }
      if (!reader.hasRoot()) {
        writer.putMetadata(metadata);
        continue;
      } else if (!isStarted) {
        writer.start(reader.getRoot(), reader.getDictionaryProvider());
        isStarted = true;
      }
      writer.putNext(metadata);
    }
    writer.completed();
  }

  @Override
  public void listActions(CallContext context, StreamListener<ActionType> listener) {
    listener.onNext(new ActionType("log", "what the server saw"));
    listener.onCompleted();
  }

  @Override
  public void doAction(CallContext context, Action action, StreamListener<Result> listener) {
    try {
      for (byte[] result : results(action, context.getMiddleware(SESSION))) {
        listener.onNext(new Result(result));
      }
      listener.onCompleted();
    } catch (IOException | URISyntaxException e) {
      listener.onError(e);
    }
  }

  private List<byte[]> results(Action action, ServerSessionMiddleware sessions)
      throws IOException, URISyntaxException {
    ByteBuffer body = ByteBuffer.wrap(action.getBody());
    switch (action.getType()) {
      case "log" -> {
        List<byte[]> lines = log.stream().map(ScenarioServer::bytes).toList();
        log.clear();
        return lines;
      }
      case "CancelFlightInfo" -> {
        boolean hasRows = CancelFlightInfoRequest.deserialize(body).getInfo().getRecords() > 0;
        return List.of(
            new CancelFlightInfoResult(
                    hasRows ? CancelStatus.CANCELLED : CancelStatus.NOT_CANCELLABLE)
                .serialize()
                .array());
      }
      case "RenewFlightEndpoint" -> {
        String old =
            text(
                RenewFlightEndpointRequest.deserialize(body)
                    .getFlightEndpoint()
                    .getTicket()
                    .getBytes());
        return List.of(
            new FlightEndpoint(new Ticket(bytes(old.split(" ")[0]))).serialize().array());
      }
      case "SetSessionOptions" -> {
        Map<String, SetSessionOptionsResult.Error> errors = new HashMap<>();
        SetSessionOptionsRequest.deserialize(body)
            .getSessionOptions()
            .forEach(
                (name, value) -> {
                  if (name.equals("bad")) {
                    errors.put(
                        name,
                        new SetSessionOptionsResult.Error(
                            SetSessionOptionsResult.ErrorValue.INVALID_NAME));
                  } else if (value.isEmpty()) {
                    sessions.getSession().eraseSessionOption(name);
                  } else {
                    sessions.getSession().setSessionOption(name, value);
                  }
                });
        return List.of(new SetSessionOptionsResult(errors).serialize().array());
      }
      case "GetSessionOptions" -> {
        return List.of(
            new GetSessionOptionsResult(sessions.getSession().getSessionOptions())
                .serialize()
                .array());
      }
      case "CloseSession" -> {
        sessions.closeSession();
        return List.of(
            new CloseSessionResult(CloseSessionResult.Status.CLOSED).serialize().array());
      }
      default -> {
        return sqlResults(action);
      }
    }
  }

  private List<byte[]> sqlResults(Action action) {
    logCommand(action.getBody());
    Message result =
        switch (action.getType()) {
          case "BeginTransaction" ->
              FlightSql.ActionBeginTransactionResult.newBuilder()
                  .setTransactionId(ByteString.copyFromUtf8("t1"))
                  .build();
          case "CreatePreparedStatement" ->
              FlightSql.ActionCreatePreparedStatementResult.newBuilder()
                  .setPreparedStatementHandle(ByteString.copyFromUtf8("h1"))
                  .setParameterSchema(ByteString.copyFrom(SCHEMA.serializeAsMessage()))
                  .build();
          case "EndTransaction", "ClosePreparedStatement" -> null;
          default -> throw CallStatus.UNIMPLEMENTED.toRuntimeException();
        };
    return result == null ? List.of() : List.of(Any.pack(result).toByteArray());
  }
}
