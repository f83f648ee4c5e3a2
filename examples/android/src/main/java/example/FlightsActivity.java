package example;

import static dev.sagitta.Arrow.tableFromIPC;

import android.app.Activity;
import android.os.Bundle;
import android.widget.ArrayAdapter;
import android.widget.ListView;
import dev.sagitta.error.ArrowException;
import dev.sagitta.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Lists the flights of an Arrow file among the app's assets. */
public final class FlightsActivity extends Activity {
  @Override
  protected void onCreate(Bundle state) {
    super.onCreate(state);
    new Thread(this::load).start();
  }

  private void load() {
    try (InputStream asset = getAssets().open("flights.arrow")) {
      Table table = tableFromIPC(asset);
      List<Flight> flights = Flight.MAPPER.toList(table);
      String title = "Mean delay: " + table.column("delay").mean();
      runOnUiThread(() -> show(title, flights));
    } catch (IOException | ArrowException e) {
      runOnUiThread(() -> setTitle(e.getMessage()));
    }
  }

  private void show(String title, List<Flight> flights) {
    ListView list = new ListView(this);
    list.setAdapter(new ArrayAdapter<>(this, android.R.layout.simple_list_item_1, flights));
    setTitle(title);
    setContentView(list);
  }
}
