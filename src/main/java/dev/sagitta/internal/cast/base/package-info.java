/** What a cast is, and how it reports the values that it cannot convert. Not part of the API. */
@NullMarked
package dev.sagitta.internal.cast.base;

import org.jspecify.annotations.NullMarked;
