package dev.sagitta.jmh.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Arrow C++ or Polars, in a Python process that does jobs on request and times them itself. The
 * process is idle while any other side runs, and ends when this JVM does.
 */
final class NativePeer {
  static final List<String> NAMES = List.of("Arrow C++", "Polars");

  private static final Path PYTHON = Path.of(System.getProperty("peers.python", "python3"));
  private static final String SCRIPT = "jmh/src/main/python/peers.py";

  private static List<NativePeer> started;

  final String name;
  private final Writer requests;
  private final BufferedReader replies;

  private NativePeer(String name) throws IOException {
    this.name = name;
    Process process =
        new ProcessBuilder(PYTHON.toString(), SCRIPT, name)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = process.outputWriter(UTF_8);
    replies = process.inputReader(UTF_8);
    System.err.println(name + " " + ask("version") + ", on one thread");
  }

  /** Hands a benchmark's inputs to the installed peers, and returns those that can do a job. */
  static List<NativePeer> readyFor(SharedWithPeers benchmark, String job) throws IOException {
    if (started == null) {
      started = startAll();
    }
    List<NativePeer> able = new ArrayList<>();
    for (NativePeer peer : started) {
      String jobs = peer.ask("load", benchmark.inputs().toString());
      if (List.of(jobs.split(" ")).contains(job)) {
        able.add(peer);
      }
    }
    if (able.isEmpty() && !started.isEmpty()) {
      throw new IllegalStateException(SCRIPT + " has no job " + job);
    }
    return able;
  }

  private static List<NativePeer> startAll() throws IOException {
    List<NativePeer> peers = new ArrayList<>();
    if (Files.isExecutable(PYTHON)) {
      for (String name : NAMES) {
        peers.add(new NativePeer(name));
      }
    } else {
      System.err.println(
          "Arrow C++ and Polars are left out: there is no " + PYTHON + ". Run .ci/frames first.");
    }
    return peers;
  }

  /** Does a job once, and tells whether the result is Sagitta's. */
  boolean agrees(SharedWithPeers benchmark, String job, Object answer) throws IOException {
    Path file = Files.createTempFile("sagitta", ".answer");
    try {
      benchmark.save(answer, file);
      return ask("agrees", job, file.toString()).equals("True");
    } finally {
      Files.delete(file);
    }
  }

  /** Repeats a job on the inputs that were loaded last, and returns the nanoseconds in all. */
  long time(String job, long calls) throws IOException {
    return Long.parseLong(ask("time", job, Long.toString(calls)));
  }

  private String ask(String... words) throws IOException {
    requests.write(String.join("\t", words) + "\n");
    requests.flush();
    String reply = replies.readLine();
    if (reply == null) {
      throw new IOException(name + " ended at the request: " + String.join(" ", words));
    }
    return reply;
  }
}
