/**
 * Changing the types of batches, and finding types that hold those of several. Not part of the API.
 */
@NullMarked
package dev.sagitta.table.internal.cast;

import org.jspecify.annotations.NullMarked;
