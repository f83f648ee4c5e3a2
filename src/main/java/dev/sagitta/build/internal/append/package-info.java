/** Appends Java values to growing buffers, with one appender for each Arrow layout. */
@NullMarked
package dev.sagitta.build.internal.append;

import org.jspecify.annotations.NullMarked;
