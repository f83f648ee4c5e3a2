/** Bundles: many named tables in one ZIP archive, written and read one entry at a time. */
@NullMarked
package dev.sagitta.archive;

import org.jspecify.annotations.NullMarked;
