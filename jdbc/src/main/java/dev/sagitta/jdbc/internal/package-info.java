/** How SQL types and values map to Arrow's, and where each driver departs from JDBC. */
@NullMarked
package dev.sagitta.jdbc.internal;

import org.jspecify.annotations.NullMarked;
