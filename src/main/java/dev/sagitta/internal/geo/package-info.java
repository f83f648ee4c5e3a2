/** Geometries, and their forms as WKB, WKT, GeoJSON and GeoArrow's native layouts. */
@NullMarked
package dev.sagitta.internal.geo;

import org.jspecify.annotations.NullMarked;
