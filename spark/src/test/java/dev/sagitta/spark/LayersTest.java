package dev.sagitta.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final JavaClasses CONNECTOR =
      new ClassFileImporter().importPath("spark/target/classes");

  /** Top first. A package uses only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "",
          ".internal.source",
          ".internal.read",
          ".internal.write",
          ".internal.vector",
          ".internal.type",
          ".internal.io");

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    List<String> packages = LAYERS.stream().map(layer -> "dev.sagitta.spark" + layer).toList();

    classes().should().resideInAnyPackage(packages.toArray(String[]::new)).check(CONNECTOR);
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

  @Test
  void theConnectorUsesOnlyTheLibrarysApi() throws IOException {
    List<String> exported =
        Pattern.compile("exports ([a-z.]+);")
            .matcher(Files.readString(Path.of("src/main/java17/module-info.java")))
            .results()
            .map(match -> match.group(1))
            .toList();

    List<String> used =
        CONNECTOR.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(name -> name.startsWith("dev.sagitta") && !name.startsWith("dev.sagitta.spark"))
            .distinct()
            .toList();

    assertThat(used).isNotEmpty().isSubsetOf(exported);
  }
}
