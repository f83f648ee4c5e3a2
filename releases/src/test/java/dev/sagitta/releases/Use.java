package dev.sagitta.releases;

import org.junit.jupiter.api.function.Executable;

/** One thing that a manual shows, and an attempt at it that throws if it no longer works. */
record Use(String name, Executable attempt) {}
