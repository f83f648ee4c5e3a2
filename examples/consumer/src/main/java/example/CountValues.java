package example;

import dev.sagitta.Arrow;
import dev.sagitta.table.Row;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.nio.file.Paths;

/** Reads every value of an Arrow file, and prints how many are not null. */
public final class CountValues {
  private CountValues() {}

  /** Takes the path of the file. */
  public static void main(String[] arguments) throws IOException {
    Table table = Arrow.tableFromIPC(Paths.get(arguments[0]));
    long values = 0;
    for (Row row : table) {
      for (int column = 0; column < row.size(); column++) {
        values += row.get(column) == null ? 0 : 1;
      }
    }
    System.out.println(table.numRows() + " rows, " + values + " values");
  }
}
