/** The LZ4 frame and block formats, in both directions. Not exported. */
@NullMarked
package dev.sagitta.compress.internal.lz4;

import org.jspecify.annotations.NullMarked;
