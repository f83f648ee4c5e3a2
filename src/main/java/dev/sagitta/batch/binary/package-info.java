/** Batches of text and byte strings of varying length. Not part of the API. */
@NullMarked
package dev.sagitta.batch.binary;

import org.jspecify.annotations.NullMarked;
