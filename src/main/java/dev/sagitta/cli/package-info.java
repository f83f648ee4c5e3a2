/** The command line. Not exported. */
@NullMarked
package dev.sagitta.cli;

import org.jspecify.annotations.NullMarked;
