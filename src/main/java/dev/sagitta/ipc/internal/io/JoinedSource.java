package dev.sagitta.ipc.internal.io;

import dev.sagitta.internal.memory.Bytes;
import dev.sagitta.internal.memory.Heap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sources one after another. Only a read that spans two of them copies. */
public final class JoinedSource extends Source {
  private final Source[] parts;
  private final long[] starts;

  private JoinedSource(Source[] parts) {
    this.parts = parts;
    this.starts = new long[parts.length + 1];
    for (int i = 0; i < parts.length; i++) {
      starts[i + 1] = starts[i] + parts[i].size();
    }
  }

  /** Returns the concatenation of some sources. */
  public static Source of(List<Source> parts) {
    List<Source> filled = new ArrayList<>();
    for (Source part : parts) {
      if (part.size() > 0) {
        filled.add(part);
      }
    }
    return filled.size() == 1 ? filled.get(0) : new JoinedSource(filled.toArray(new Source[0]));
  }

  @Override
  public long size() {
    return starts[parts.length];
  }

  @Override
  public Bytes read(long position, int length) {
    if (length == 0) {
      return Bytes.EMPTY;
    }
    int found = Arrays.binarySearch(starts, position);
    int part = found >= 0 ? found : -found - 2;
    if (position + length <= starts[part + 1]) {
      return parts[part].read(position - starts[part], length);
    }
    byte[] copy = Heap.bytes(length);
    for (int done = 0; done < length; part++) {
      int count = (int) Math.min(length - done, starts[part + 1] - position - done);
      parts[part].read(position + done - starts[part], count).copyTo(0, count, copy, done);
      done += count;
    }
    return Bytes.of(copy);
  }
}
