package dev.sagitta.ipc;

import static dev.sagitta.Arrow.tableFromIPC;

import dev.sagitta.archive.BundleReader;
import dev.sagitta.table.RecordBatch;
import dev.sagitta.testing.Trickle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The ways to read a whole input, each written as the manual shows it. */
enum Readers {
  TABLE_OF_BYTES,
  TABLE_OF_A_CONNECTION,
  LOOP_OVER_BYTES,
  LOOP_OVER_A_PATH,
  LOOP_OVER_A_CHANNEL,
  LOOP_OVER_A_BUFFERED_STREAM,
  LOOP_OVER_GZIP,
  LOOP_IN_A_BUNDLE,
  PUSHED,
  PUBLISHED;

  List<RecordBatch> read(byte[] bytes, ReadOptions options) throws IOException {
    return switch (this) {
      case TABLE_OF_BYTES -> tableFromIPC(bytes, options).batches();
      case TABLE_OF_A_CONNECTION -> tableFromIPC(new Trickle(bytes), options).batches();
      case LOOP_OVER_BYTES -> loop(BatchReader.open(bytes, options));
      case LOOP_OVER_A_PATH -> loopOverPath(bytes, options);
      case LOOP_OVER_A_CHANNEL -> loop(BatchReader.open(new CountingChannel(bytes), options));
      case LOOP_OVER_A_BUFFERED_STREAM ->
          loop(BatchReader.open(new ByteArrayInputStream(bytes), options));
      case LOOP_OVER_GZIP -> loop(BatchReader.open(new Trickle(gzip(bytes)), options));
      case LOOP_IN_A_BUNDLE -> loopInBundle(bytes, options);
      case PUSHED -> pushed(bytes, options);
      case PUBLISHED -> published(bytes, options);
    };
  }

  List<RecordBatch> read(byte[] bytes) throws IOException {
    return read(bytes, ReadOptions.defaults());
  }

  static List<RecordBatch> loop(BatchReader opened) throws IOException {
    try (BatchReader reader = opened) {
      return reader.stream().toList();
    }
  }

  static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static List<RecordBatch> loopOverPath(byte[] bytes, ReadOptions options)
      throws IOException {
    Path path = Files.write(Files.createTempFile("input", ".arrows"), bytes);
    try {
      return loop(BatchReader.open(path, options));
    } finally {
      Files.delete(path);
    }
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }

  private static List<RecordBatch> loopInBundle(byte[] bytes, ReadOptions options)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.putNextEntry(new ZipEntry("entry.arrows"));
      zip.write(bytes);
    }
    List<RecordBatch> batches = new ArrayList<>();
    try (BundleReader bundle = BundleReader.open(new Trickle(out.toByteArray()), options)) {
      while (bundle.next()) {
        bundle.reader().forEach(batches::add);
      }
    }
    return batches;
  }

  private static List<RecordBatch> pushed(byte[] bytes, ReadOptions options) {
    PushDecoder decoder = new PushDecoder(options);
    List<RecordBatch> batches = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += 7) {
      batches.addAll(decoder.feed(ByteBuffer.wrap(bytes, at, Math.min(7, bytes.length - at))));
    }
    batches.addAll(decoder.finish());
    return batches;
  }

  private static List<RecordBatch> published(byte[] bytes, ReadOptions options) {
    BatchProcessor processor = new BatchProcessor(options);
    Collector collector = new Collector();
    processor.subscribe(collector);
    processor.onNext(List.of(ByteBuffer.wrap(bytes)));
    processor.onComplete();
    try {
      return collector.result.getNow(null);
    } catch (CompletionException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  private static final class Collector implements Flow.Subscriber<RecordBatch> {
    final CompletableFuture<List<RecordBatch>> result = new CompletableFuture<>();
    private final List<RecordBatch> batches = new ArrayList<>();

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      subscription.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(RecordBatch batch) {
      batches.add(batch);
    }

    @Override
    public void onError(Throwable failure) {
      result.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      result.complete(batches);
    }
  }
}
