/**
 * Data types, fields and schemas. {@link dev.sagitta.type.Types} has the factories.
 *
 * <p>Passing null for an argument that is not marked {@code @Nullable} throws a {@link
 * NullPointerException}.
 */
@NullMarked
package dev.sagitta.type;

import org.jspecify.annotations.NullMarked;
