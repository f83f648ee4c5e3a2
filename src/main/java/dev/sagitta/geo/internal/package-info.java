/** Parses WKT, and encodes geometry as WKB, GeoJSON and GeoArrow's native layouts. */
@NullMarked
package dev.sagitta.geo.internal;

import org.jspecify.annotations.NullMarked;
