/** Takes apart the Java values that builders are given, and describes them in errors. */
@NullMarked
package dev.sagitta.build.internal.input;

import org.jspecify.annotations.NullMarked;
