package dev.sagitta.jmh.report;

import java.io.IOException;
import java.nio.file.Path;

/** A benchmark whose jobs the native peers do too, each under the same name in peers.py. */
public interface SharedWithPeers {
  /** Returns the folder of Arrow files that the jobs start from. */
  Path inputs();

  /** Writes what a job returned to a file, for a peer to compare with its own result. */
  void save(Object answer, Path file) throws IOException;
}
