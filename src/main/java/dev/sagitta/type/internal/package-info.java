/**
 * What the Arrow format says about each type: its buffers, its nested fields, its time zones, and
 * its times as text. Not part of the API.
 */
@NullMarked
package dev.sagitta.type.internal;

import org.jspecify.annotations.NullMarked;
