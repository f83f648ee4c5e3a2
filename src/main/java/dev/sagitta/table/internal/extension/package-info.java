/** The Java values of the extension types that Sagitta knows. Not part of the API. */
@NullMarked
package dev.sagitta.table.internal.extension;

import org.jspecify.annotations.NullMarked;
