/** Equality and text for the Java values of cells. Not part of the API. */
@NullMarked
package dev.sagitta.internal.value;

import org.jspecify.annotations.NullMarked;
