/** Native memory and calls, through {@code java.lang.foreign} or, before JDK 22, through JNA. */
@NullMarked
package dev.sagitta.cdata.internal.ffi;

import org.jspecify.annotations.NullMarked;
