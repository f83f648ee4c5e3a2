/** What the LZ4 and Zstandard codecs share. Not part of the API. */
@NullMarked
package dev.sagitta.compress.internal;

import org.jspecify.annotations.NullMarked;
