/**
 * Operations on batches of any type: taking, sorting, comparing and summing. Not part of the API.
 */
@NullMarked
package dev.sagitta.table.internal.compute;

import org.jspecify.annotations.NullMarked;
