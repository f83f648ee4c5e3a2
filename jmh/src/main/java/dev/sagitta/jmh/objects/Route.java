package dev.sagitta.jmh.objects;

/** The ways to get a mapper. */
public enum Route {
  DECLARED,
  REFLECTION,
  KOTLINX
}
