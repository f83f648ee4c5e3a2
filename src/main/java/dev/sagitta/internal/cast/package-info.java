/**
 * Changing the types of arrays, and finding types that hold those of several. Not part of the API.
 */
@NullMarked
package dev.sagitta.internal.cast;

import org.jspecify.annotations.NullMarked;
