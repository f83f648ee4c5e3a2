/**
 * The interfaces through which operations see an array, and what the Arrow format says about the
 * buffers of each type. Not part of the API.
 */
@NullMarked
package dev.sagitta.internal.array;

import org.jspecify.annotations.NullMarked;
