package dev.sagitta.jmh;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a workload's rows in a report. It goes on the method of the Sagitta side. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Title {
  /** The words, in which a parameter's name in braces stands for its value. */
  String value();

  /** Limits a report to one value of a parameter, given as {@code NAME=VALUE}. */
  String only() default "";
}
