/** The records, entries and names of a ZIP archive. */
@NullMarked
package dev.sagitta.archive.internal;

import org.jspecify.annotations.NullMarked;
