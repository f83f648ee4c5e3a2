package dev.sagitta.spark;

import static dev.sagitta.Arrow.tableFromIPC;
import static dev.sagitta.Arrow.tableToIPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.compress.Compression;
import dev.sagitta.ipc.WriteOptions;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Submits a job with the two built jars to a cluster whose executors are processes of their own.
 */
class ClusterIT {
  private static final Path SPARK_HOME = Path.of("spark/target/spark-home").toAbsolutePath();
  private static final int ROWS = 400_000;

  @TempDir Path folder;

  @Test
  void aFileIsReadInSplitsAndAFailedTaskLeavesNoTrace() throws Exception {
    Path in = folder.resolve("ids.arrow");
    Path out = folder.resolve("out");
    tableToIPC(
        SparkCase.ids(0, ROWS, 10_000),
        in,
        WriteOptions.file().withCompression(Compression.LZ4_FRAME));

    String log = submit(in, out, Files.size(in) / 4 + 1);

    assertThat(log).contains("with rows that are read from it");
    Matcher failure = Pattern.compile("fails on purpose, on executor (\\d)").matcher(log);
    assertThat(failure.find()).as(log).isTrue();
    List<Long> ids = new ArrayList<>();
    Set<String> witnesses = new TreeSet<>();
    for (String name : SparkCase.dataFiles(out)) {
      Table part = tableFromIPC(out.resolve(name));
      for (Row row : part) {
        ids.add(row.getLong("id"));
        witnesses.add(row.getString("witness"));
      }
    }
    ids.sort(null);
    assertThat(ids).isEqualTo(SparkCase.range(0, ROWS));
    // The failed attempt may be the only one that its executor got.
    Set<String> executors = new TreeSet<>(Set.of(failure.group(1)));
    witnesses.forEach(seen -> executors.add(seen.split(" ")[0]));
    assertThat(executors).containsExactly("0", "1");
    assertThat(witnesses)
        .map(seen -> seen.substring(2))
        .as("tasks and their attempts")
        .containsExactlyInAnyOrder("0 0", "1 1", "2 0", "3 0");
    assertThat(SparkCase.dataFiles(out)).hasSize(4);
    assertThat(out.resolve("_SUCCESS")).exists();
    assertThat(out.resolve("_temporary")).doesNotExist();
  }

  /** Runs the class that the script spark-submit runs, and returns what it printed. */
  private String submit(Path in, Path out, long splitBytes) throws Exception {
    Files.write(SPARK_HOME.resolve("RELEASE"), new byte[0]);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("@spark/jvm.options", "-cp", SPARK_HOME.resolve("jars") + "/*"));
    command.add("org.apache.spark.deploy.SparkSubmit");
    command.addAll(List.of("--master", "local-cluster[2,1,1024]"));
    command.addAll(List.of("--jars", "target/sagitta.jar,spark/target/sagitta-spark.jar"));
    for (String setting :
        List.of(
            "spark.driver.host=127.0.0.1",
            "spark.driver.bindAddress=127.0.0.1",
            "spark.ui.enabled=false",
            "spark.sql.files.maxPartitionBytes=" + splitBytes,
            // The job waits for both executors.
            "spark.cores.max=2",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=120s")) {
      command.addAll(List.of("--conf", setting));
    }
    command.addAll(List.of("--class", ClusterJob.class.getName(), jobJar().toString()));
    command.addAll(List.of(in.toString(), out.toString()));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                SPARK_HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "JAVA_HOME",
                System.getProperty("java.home")));

    Process process = builder.start();
    try {
      assertThat(process.waitFor(4, TimeUnit.MINUTES)).as(Files.readString(log)).isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
      return Files.readString(log);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  private Path jobJar() throws IOException {
    Path jar = folder.resolve("job.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream job = ClusterJob.class.getResourceAsStream("ClusterJob.class")) {
      out.putNextEntry(new JarEntry("dev/sagitta/spark/ClusterJob.class"));
      job.transferTo(out);
    }
    return jar;
  }
}
