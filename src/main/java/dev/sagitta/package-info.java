/** The entry points: see {@link dev.sagitta.Arrow}. */
@NullMarked
package dev.sagitta;

import org.jspecify.annotations.NullMarked;
