module example {
  requires dev.sagitta;
}
