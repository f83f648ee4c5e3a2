/**
 * Tables as text: aligned, Markdown, CSV, TSV, JSON and JSON Lines. Start at {@link
 * dev.sagitta.text.TextFormat}.
 */
@NullMarked
package dev.sagitta.text;

import org.jspecify.annotations.NullMarked;
