package dev.sagitta.spark.internal.source;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.sagitta.spark.internal.io.Undeclared;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.errors.QueryCompilationErrors;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import scala.runtime.BoxedUnit;

/**
 * Refuses to overwrite a folder with rows that are read from it. Spark would delete the files
 * first, and then fail to read them. Its own check for this sees only the older interface.
 */
public final class OverwriteGuard implements SparkSessionExtensionsProvider {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectCheckRule(spark -> OverwriteGuard::check);
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit check(LogicalPlan plan) {
    plan.foreach(
        node -> {
          // A dynamic partition overwrite is safe, because it deletes nothing until its job is
          // done.
          if (node instanceof InsertIntoHadoopFsRelationCommand write
              && write.mode() == SaveMode.Overwrite
              && !write.dynamicPartitionOverwrite()) {
            write.query().foreachWithSubqueries(input -> refuseIfWithin(input, write.outputPath()));
          }
          return BoxedUnit.UNIT;
        });
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit refuseIfWithin(LogicalPlan input, Path output) {
    if (input instanceof DataSourceV2Relation relation
        && relation.table() instanceof ArrowTable table
        && asJava(table.fileIndex().rootPaths()).stream()
            .anyMatch(root -> isWithin(root, output))) {
      throw Undeclared.raise(
          QueryCompilationErrors.cannotOverwritePathBeingReadFromError(output.toString()));
    }
    return BoxedUnit.UNIT;
  }

  private static boolean isWithin(Path path, Path folder) {
    return path.equals(folder) || (!path.isRoot() && isWithin(path.getParent(), folder));
  }
}
