/**
 * Reads geometry where it is stored, as WKB or in GeoArrow's native layouts, and writes it as WKT.
 */
@NullMarked
package dev.sagitta.table.internal.geo;

import org.jspecify.annotations.NullMarked;
