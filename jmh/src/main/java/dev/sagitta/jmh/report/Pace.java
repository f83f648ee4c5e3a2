package dev.sagitta.jmh.report;

import java.time.Duration;

/**
 * How long one workload is run. Its patience bounds the wait for the JIT compiler, and also the
 * extra time that a slow workload gets to reach a few rounds.
 */
record Pace(Duration warmup, Duration patience, Duration measuring) {}
