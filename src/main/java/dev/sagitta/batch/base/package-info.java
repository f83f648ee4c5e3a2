/** What the batch classes of all layouts share. Not part of the API. */
@NullMarked
package dev.sagitta.batch.base;

import org.jspecify.annotations.NullMarked;
