/** A client for Arrow Flight and Flight SQL. */
@NullMarked
package dev.sagitta.flight;

import org.jspecify.annotations.NullMarked;
