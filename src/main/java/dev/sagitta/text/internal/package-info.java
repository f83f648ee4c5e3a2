/** Writes single values and lays them out, for the text formats and the commands. Not exported. */
@NullMarked
package dev.sagitta.text.internal;

import org.jspecify.annotations.NullMarked;
