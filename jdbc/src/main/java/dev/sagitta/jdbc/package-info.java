/** Tables from and into any database. Start at {@link dev.sagitta.jdbc.Jdbc}. */
@NullMarked
package dev.sagitta.jdbc;

import org.jspecify.annotations.NullMarked;
