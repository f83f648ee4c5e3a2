/** Tables from Java values: builders, type inference, and rows as maps or records. */
@NullMarked
package dev.sagitta.build;

import org.jspecify.annotations.NullMarked;
