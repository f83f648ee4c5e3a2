/** Makes columns and tables from Java values. */
@NullMarked
package dev.sagitta.build;

import org.jspecify.annotations.NullMarked;
