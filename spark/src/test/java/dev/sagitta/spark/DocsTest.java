package dev.sagitta.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.testing.PageExamples;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DocsTest extends SparkCase {
  @Test
  void theExamplesRun() throws Exception {
    Path shard =
        write("shards/data-0.arrow", Files.readAllBytes(Path.of("testdata/flights.arrow")));
    Path out = folder.resolve("out");
    try {
      PageExamples.run(
          PageExamples.of(Path.of("docs/spark.md")),
          folder,
          "org.apache.spark.sql.SparkSession spark, String shards, String out",
          spark,
          shard.getParent().toString(),
          out.toString());

      assertThat(read(out.resolve("late")).count())
          .isEqualTo(read(shard).where("delay > 0").count())
          .isPositive();
      assertThat(lines(read(out.resolve("compressed")))).isEqualTo(lines(read(shard)));
      assertThat(spark.table("delays").count()).isEqualTo(100);
    } finally {
      spark.sql("DROP TABLE IF EXISTS delays");
    }
  }
}
