/** The C data and C stream interfaces over bare addresses, which every JDK can name. */
@NullMarked
package dev.sagitta.cdata.internal;

import org.jspecify.annotations.NullMarked;
