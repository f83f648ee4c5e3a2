/**
 * The Arrow C data and C stream interfaces. Start at {@code CData}, which needs JDK 22 or later.
 */
@NullMarked
package dev.sagitta.cdata;

import org.jspecify.annotations.NullMarked;
