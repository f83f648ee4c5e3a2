package dev.sagitta.jmh.report;

import java.util.List;
import java.util.Map;

/** A way to time the sides of a workload. */
interface Timer {
  /** The name of the side that is arrow-java with its checks off. */
  String UNCHECKED = "unchecked";

  /** Times Sagitta and the given rivals, and returns the timings by the name of their side. */
  Map<String, Timing> time(Workload workload, List<String> rivals) throws Exception;
}
