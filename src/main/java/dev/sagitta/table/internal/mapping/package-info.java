/**
 * The shapes of Java classes, and the reading of values into them. The builders take the same
 * shapes, so one description serves both directions.
 */
@NullMarked
package dev.sagitta.table.internal.mapping;

import org.jspecify.annotations.NullMarked;
