/**
 * Zstandard, as RFC 8878 defines it. Not part of the API.
 *
 * <p>A frame is a series of blocks. A compressed block holds literals, which are Huffman-coded, and
 * sequences, which are FSE-coded and say how many literals to copy and which earlier bytes to
 * repeat. Each decoder class has an encoder that mirrors it, and never refers to that encoder.
 */
@NullMarked
package dev.sagitta.compress.internal.zstd;

import org.jspecify.annotations.NullMarked;
