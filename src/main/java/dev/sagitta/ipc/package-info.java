/**
 * The stream and file formats: options, readers and writers that work batch by batch, and codecs of
 * single messages that do no I/O.
 */
@NullMarked
package dev.sagitta.ipc;

import org.jspecify.annotations.NullMarked;
