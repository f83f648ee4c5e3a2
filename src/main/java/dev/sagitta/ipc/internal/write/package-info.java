/**
 * Encodes record batches as streams and files, mirroring {@code internal.read}. Not part of the
 * API.
 */
@NullMarked
package dev.sagitta.ipc.internal.write;

import org.jspecify.annotations.NullMarked;
