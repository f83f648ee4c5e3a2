package dev.sagitta.build.internal.append;

/** A value for one child of a union, from a mapping that knows which child it belongs in. */
public record UnionChoice(int child, Object value) {}
