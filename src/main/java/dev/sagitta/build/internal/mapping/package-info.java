/** Reads the rows of a table into Java records. */
@NullMarked
package dev.sagitta.build.internal.mapping;

import org.jspecify.annotations.NullMarked;
