/**
 * What every array offers to the operations on it, and the facts of each layout. Not part of the
 * API.
 */
@NullMarked
package dev.sagitta.internal.array;

import org.jspecify.annotations.NullMarked;
