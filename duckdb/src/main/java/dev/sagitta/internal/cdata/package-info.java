/** The C data and C stream interfaces over bare addresses, which every JDK can name. */
@NullMarked
package dev.sagitta.internal.cdata;

import org.jspecify.annotations.NullMarked;
