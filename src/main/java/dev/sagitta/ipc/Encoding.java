package dev.sagitta.ipc;

import dev.sagitta.compress.Compression;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * How an input turned out to be encoded.
 *
 * @param format stream or file
 * @param metadataVersion 4 or 5
 * @param byteOrder the order of the input's bodies; values are always handed out little-endian
 * @param compression the codec of the latest record batch, or none before the first
 * @param wrapper "gzip", "LZ4", "Zstandard" or "ZIP" if the whole input was compressed, or else
 *     null
 */
public record Encoding(
    Format format,
    int metadataVersion,
    ByteOrder byteOrder,
    Compression compression,
    @Nullable String wrapper) {}
