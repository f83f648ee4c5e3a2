/** The exceptions. All are unchecked; failing I/O stays an {@link java.io.IOException}. */
@NullMarked
package dev.sagitta.error;

import org.jspecify.annotations.NullMarked;
