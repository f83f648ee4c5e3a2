/**
 * Geometry in GeoArrow columns. {@link dev.sagitta.geo.Geometries} reads and builds the columns,
 * and {@link dev.sagitta.geo.Geometry} is one value.
 */
@NullMarked
package dev.sagitta.geo;

import org.jspecify.annotations.NullMarked;
