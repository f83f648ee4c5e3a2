/** Bounded views of bytes and bits, and guarded allocation. Not part of the API. */
@NullMarked
package dev.sagitta.internal.memory;

import org.jspecify.annotations.NullMarked;
