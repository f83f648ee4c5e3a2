package dev.sagitta.ipc.internal.read;

import dev.sagitta.type.Metadata;

/** The messages of a file, which can be read in any order and from any thread. */
interface FileMessages {
  /** Returns the size of the file. */
  long size();

  /** Returns the version of the file's metadata. */
  int version();

  /** Returns the footer's custom metadata. */
  Metadata metadata();

  /** Returns a decoder of the file's schema that has seen no dictionary. */
  BatchDecoder newDecoder();

  int numDictionaries();

  /** Reads a dictionary batch's metadata, but not its body. */
  IncomingMessage dictionary(int index);

  int numBatches();

  /** Reads a record batch's metadata, but not its body. */
  IncomingMessage recordBatch(int index);

  /** Returns where a record batch starts in the file. */
  long offset(int index);

  /** Returns how many bytes of a record batch come before its body. */
  int headerSize(int index);
}
