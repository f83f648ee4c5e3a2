/** Decides what text and plain maps show for the values of extension types. */
@NullMarked
package dev.sagitta.table.internal.notation;

import org.jspecify.annotations.NullMarked;
