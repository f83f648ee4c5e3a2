/**
 * Where bytes come from and go to. Failing reads travel as {@link java.io.UncheckedIOException} up
 * to the public methods, which unwrap them. Not part of the API.
 */
@NullMarked
package dev.sagitta.ipc.internal.io;

import org.jspecify.annotations.NullMarked;
