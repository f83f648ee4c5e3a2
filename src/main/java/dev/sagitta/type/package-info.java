/** Data types, fields and schemas. {@link dev.sagitta.type.Types} has the factories. */
@NullMarked
package dev.sagitta.type;

import org.jspecify.annotations.NullMarked;
