/** Reads the rows of a table into Java records. */
@NullMarked
package dev.sagitta.internal.records;

import org.jspecify.annotations.NullMarked;
