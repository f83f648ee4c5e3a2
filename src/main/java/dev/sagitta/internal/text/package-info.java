/** Numbers and times as text, and back. Not part of the API. */
@NullMarked
package dev.sagitta.internal.text;

import org.jspecify.annotations.NullMarked;
