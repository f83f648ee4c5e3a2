/**
 * Decodes streams and files into record batches, mirroring {@code internal.write}. Not part of the
 * API.
 */
@NullMarked
package dev.sagitta.ipc.internal.read;

import org.jspecify.annotations.NullMarked;
