package dev.sagitta.compress;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test once for each format that has a built-in codec. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(
    value = Compression.class,
    names = {"LZ4_FRAME", "ZSTD"})
@interface EachCodec {}
