package dev.sagitta;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import dev.sagitta.testing.TestData;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A cold start is mostly class loading, so a first read must not load what it does not use. */
class FirstReadTest {
  @Test
  void aPlainFileInMemoryLoadsNoClassOfAnotherFeature() throws Throwable {
    byte[] bytes = Files.readAllBytes(TestData.DIRECTORY.resolve("flights.arrow"));
    URL[] library = {Arrow.class.getProtectionDomain().getCodeSource().getLocation()};
    Set<String> loaded = new HashSet<>();
    try (URLClassLoader loader =
        new URLClassLoader(library, ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name.substring(name.lastIndexOf('.') + 1));
            return super.findClass(name);
          }
        }) {
      // Reflection would load the parameter types of all other methods too.
      MethodHandles.publicLookup()
          .findStatic(
              loader.loadClass(Arrow.class.getName()),
              "tableFromIPC",
              MethodType.methodType(loader.loadClass(Table.class.getName()), byte[].class))
          .invoke(bytes);
    }
    assertThat(loaded)
        .contains("FileDecoder", "ListBatch")
        .doesNotContain("ChannelSource", "Source$View", "Wrapper", "ForeignFormats", "PipedFile")
        .doesNotContain("BodyDecompressor", "ReusedMemory", "NullPadding", "LittleEndian$Shorts")
        .doesNotContain("ListViewBatch", "MapBatch", "StructBatch", "UnionBatch", "Float16Batch")
        .doesNotContain(
            "FeatherFooter", "FeatherMessages", "Cell", "GeometryStorage", "VariantLayout");
  }
}
