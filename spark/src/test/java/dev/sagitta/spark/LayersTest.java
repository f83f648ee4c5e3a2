package dev.sagitta.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final JavaClasses CONNECTOR =
      new ClassFileImporter().importPath("spark/target/classes");

  /** Top first. A package uses only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "",
          ".internal.read",
          ".internal.write",
          ".internal.vector",
          ".internal.type",
          ".internal.io");

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    List<String> packages = LAYERS.stream().map(layer -> "dev.sagitta.spark" + layer).toList();

    // What differs between versions of Spark has a part in each layer.
    classes()
        .that()
        .resideOutsideOfPackage("..version")
        .should()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .check(CONNECTOR);
    for (int i = 1; i < packages.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(0, i).toArray(String[]::new))
          .check(CONNECTOR);
    }
  }
}
