package example;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.sagitta.compress.Compression;
import dev.sagitta.error.ArrowException;
import dev.sagitta.error.LimitExceededException;
import dev.sagitta.ipc.ReadOptions;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Table;
import dev.sagitta.table.Validation;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes flights as Arrow in an HTTP request, and answers with those over 30 minutes late. */
public final class LateFlights
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private static final String ARROW_STREAM = "application/vnd.apache.arrow.stream";

  /** Lambda takes answers of up to 6 MB, and base64 turns three bytes into four. */
  private static final int MAX_ANSWER_BYTES = 4_400_000;

  /** Anyone may call a function, so every value is checked, and a request cannot fill the heap. */
  private static final ReadOptions CAREFUL =
      ReadOptions.defaults()
          .withValidation(Validation.FULL)
          .withMaxArrayLength(2_000_000)
          .withMaxDecompressedBytes(24 << 20);

  private static final WriteOptions COMPRESSED =
      WriteOptions.stream().withCompression(Compression.ZSTD);

  @Override
  public APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent request, Context context) {
    // An event is JSON, so a binary body arrives in base64. One that was taken for text is damaged.
    if (request.getBody() == null || !request.getIsBase64Encoded()) {
      return refusal(415, "send the flights as the body, with the content type " + ARROW_STREAM);
    }
    try {
      Table flights = tableFromIPC(Base64.getDecoder().decode(request.getBody()), CAREFUL);
      Table late = flights.filter(row -> row.getInt("delay", 0) > 30);
      return answer(tableToIPC(late, COMPRESSED));
    } catch (LimitExceededException e) {
      return refusal(413, e.getMessage());
    } catch (ArrowException e) {
      return refusal(400, e.getMessage());
    }
  }

  private static APIGatewayV2HTTPResponse answer(byte[] arrow) {
    if (arrow.length > MAX_ANSWER_BYTES) {
      return refusal(413, "the late flights do not fit in one answer; send fewer at a time");
    }
    return APIGatewayV2HTTPResponse.builder()
        .withStatusCode(200)
        .withHeaders(Map.of("content-type", ARROW_STREAM))
        .withBody(Base64.getEncoder().encodeToString(arrow))
        .withIsBase64Encoded(true)
        .build();
  }

  private static APIGatewayV2HTTPResponse refusal(int status, @Nullable String reason) {
    return APIGatewayV2HTTPResponse.builder()
        .withStatusCode(status)
        .withHeaders(Map.of("content-type", "text/plain; charset=utf-8"))
        .withBody(reason)
        .build();
  }
}
