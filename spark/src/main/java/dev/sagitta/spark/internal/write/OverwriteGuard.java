package dev.sagitta.spark.internal.write;

import dev.sagitta.spark.internal.io.Undeclared;
import dev.sagitta.spark.internal.version.SparkLine;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import scala.runtime.BoxedUnit;

/**
 * Refuses to overwrite a folder with rows that are read from its Arrow files. Spark would delete
 * the files first, and then fail to read them. Its own check for this misses {@code save}.
 */
public final class OverwriteGuard implements SparkSessionExtensionsProvider {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // In another Spark the check might fail to link, and so break writes of any format.
    if (SparkLine.isSupported()) {
      extensions.injectCheckRule(spark -> OverwriteGuard::check);
    }
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit check(LogicalPlan plan) {
    plan.foreach(
        node -> {
          // A dynamic partition overwrite deletes nothing until its job is done.
          if (node instanceof InsertIntoHadoopFsRelationCommand write
              && write.mode() == SaveMode.Overwrite
              && !write.dynamicPartitionOverwrite()) {
            refuseIfRead(write.query(), write.outputPath());
          }
          return BoxedUnit.UNIT;
        });
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit refuseIfRead(LogicalPlan query, Path output) {
    query.subqueries().foreach(subquery -> refuseIfRead(subquery, output));
    query.children().foreach(child -> refuseIfRead(child, output));
    if (query instanceof LogicalRelation relation
        && relation.relation() instanceof HadoopFsRelation files
        && files.fileFormat() instanceof DataSourceRegister format
        && format.shortName().equals("arrow")
        && files.location().rootPaths().exists(root -> isWithin(root, output))) {
      throw Undeclared.raise(
          new SparkException(
              "cannot overwrite "
                  + output
                  + " with rows that are read from it; write to another folder"));
    }
    return BoxedUnit.UNIT;
  }

  private static boolean isWithin(Path path, Path folder) {
    return path.equals(folder) || (!path.isRoot() && isWithin(path.getParent(), folder));
  }
}
