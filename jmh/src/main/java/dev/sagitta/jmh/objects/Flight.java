package dev.sagitta.jmh.objects;

import org.jspecify.annotations.Nullable;

/** A flat object, whose delay may be unknown. */
record Flight(
    long id,
    String origin,
    String number,
    @Nullable Integer delay,
    int seats,
    double distance,
    boolean late) {}
