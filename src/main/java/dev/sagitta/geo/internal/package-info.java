/** Geometries, and their forms as WKB, WKT, GeoJSON and GeoArrow's native layouts. */
@NullMarked
package dev.sagitta.geo.internal;

import org.jspecify.annotations.NullMarked;
