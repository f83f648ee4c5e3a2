/** Encodes Java values as variants, and follows paths into them. */
@NullMarked
package dev.sagitta.variant.internal;

import org.jspecify.annotations.NullMarked;
