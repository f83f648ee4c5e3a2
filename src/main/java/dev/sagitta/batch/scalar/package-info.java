/**
 * Batches whose values have a fixed size: numbers, times, booleans and nulls. Not part of the API.
 */
@NullMarked
package dev.sagitta.batch.scalar;

import org.jspecify.annotations.NullMarked;
