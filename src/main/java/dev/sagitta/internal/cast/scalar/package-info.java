/** The casts between numbers, times, text and binary values. Not part of the API. */
@NullMarked
package dev.sagitta.internal.cast.scalar;

import org.jspecify.annotations.NullMarked;
