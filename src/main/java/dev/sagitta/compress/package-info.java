/** LZ4 and Zstandard: choosing one, and plugging in another implementation. */
@NullMarked
package dev.sagitta.compress;

import org.jspecify.annotations.NullMarked;
