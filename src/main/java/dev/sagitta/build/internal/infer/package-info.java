/** Works out Arrow fields from Java classes and values. */
@NullMarked
package dev.sagitta.build.internal.infer;

import org.jspecify.annotations.NullMarked;
