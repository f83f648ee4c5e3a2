/**
 * Keeps true the custom metadata that pandas, Hugging Face datasets, GeoPandas, R and Polars trust
 * over the Arrow types. Edits call {@link dev.sagitta.table.internal.metadata.ToolMetadata}.
 */
@NullMarked
package dev.sagitta.table.internal.metadata;

import org.jspecify.annotations.NullMarked;
