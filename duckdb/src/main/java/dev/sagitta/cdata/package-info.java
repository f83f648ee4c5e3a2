/** The Arrow C data and C stream interfaces. Start at {@link dev.sagitta.cdata.CData}. */
@NullMarked
package dev.sagitta.cdata;

import org.jspecify.annotations.NullMarked;
