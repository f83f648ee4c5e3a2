/** Arrow's FlatBuffers tables, decoded and encoded. Not part of the API. */
@NullMarked
package dev.sagitta.ipc.internal.format;

import org.jspecify.annotations.NullMarked;
