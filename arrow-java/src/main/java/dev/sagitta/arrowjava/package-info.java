/** Hands tables to and from arrow-java. */
@NullMarked
package dev.sagitta.arrowjava;

import org.jspecify.annotations.NullMarked;
