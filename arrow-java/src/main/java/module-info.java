/** Hands tables to and from arrow-java. */
module dev.sagitta.arrowjava {
  requires transitive dev.sagitta;
  requires transitive org.apache.arrow.memory.core;
  requires transitive org.apache.arrow.vector;
  requires static org.jspecify;

  exports dev.sagitta.arrowjava;
}
