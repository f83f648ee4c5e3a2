/** Batches that store repeated values once: dictionaries and runs. Not part of the API. */
@NullMarked
package dev.sagitta.batch.encoded;

import org.jspecify.annotations.NullMarked;
