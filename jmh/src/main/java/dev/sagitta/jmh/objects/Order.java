package dev.sagitta.jmh.objects;

import java.util.List;

/** An object with another inside it, and a list of further ones. */
record Order(long id, Address address, List<Line> lines) {
  record Address(String city, int zip) {}

  record Line(String article, int count, double price) {}
}
