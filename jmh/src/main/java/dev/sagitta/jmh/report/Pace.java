package dev.sagitta.jmh.report;

import java.time.Duration;

/** How long one workload is run. Warm-up goes on, up to its limit, while the JIT compiler works. */
record Pace(Duration warmup, Duration warmupLimit, Duration measuring) {}
