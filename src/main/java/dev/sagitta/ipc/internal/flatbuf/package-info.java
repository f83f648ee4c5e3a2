/** As much of FlatBuffers as Arrow's metadata needs. Not part of the API. */
@NullMarked
package dev.sagitta.ipc.internal.flatbuf;

import org.jspecify.annotations.NullMarked;
