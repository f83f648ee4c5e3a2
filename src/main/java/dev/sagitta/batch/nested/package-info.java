/** Batches with child arrays: lists, maps, structs and unions. Not part of the API. */
@NullMarked
package dev.sagitta.batch.nested;

import org.jspecify.annotations.NullMarked;
