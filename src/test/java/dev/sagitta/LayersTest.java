package dev.sagitta;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sagitta.table.Batch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
  /**
   * Top first. A package may use those of lines below its own. Unlisted ones count as their parent.
   */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of(""),
          List.of("build", "text", "archive", "geo", "variant"),
          List.of("internal.geo", "internal.variant"),
          List.of("internal.records"),
          List.of("internal.infer"),
          List.of("internal.append"),
          List.of("ipc"),
          List.of("internal.read", "internal.write"),
          List.of("internal.io"),
          List.of("internal.format"),
          List.of("batch", "compress"),
          List.of("table"),
          List.of("internal.cast"),
          List.of("internal.compute", "internal.text"),
          List.of("internal.array"),
          List.of("type"),
          List.of("internal.flatbuf", "internal.value"),
          List.of("internal.memory"),
          List.of("error"));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sagitta");

  @Test
  void packagesUseOnlyLowerLayers() {
    List<String> upwards = new ArrayList<>();
    for (JavaClass origin : LIBRARY) {
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith("dev.sagitta.")
            && !component(target).equals(component(origin))
            && layer(target) <= layer(origin)) {
          upwards.add(dependency.getDescription());
        }
      }
    }
    assertThat(LIBRARY).hasSizeGreaterThan(100);
    assertThat(upwards).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void noPackageHasMoreThan32Files() throws IOException {
    Map<Path, Long> filesByPackage;
    try (Stream<Path> paths = Files.walk(Path.of("src/main/java"))) {
      filesByPackage =
          paths.filter(Files::isRegularFile).collect(groupingBy(Path::getParent, counting()));
    }

    assertThat(filesByPackage)
        .isNotEmpty()
        .allSatisfy((folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(32));
  }

  /** Protected members show in the Javadoc, although only the library can use them. */
  @Test
  void batchHasOneProtectedMemberAtMostBesideItsConstructor() {
    JavaClass batch = LIBRARY.get(Batch.class);

    assertThat(batch.getConstructors()).hasSize(1);
    assertThat(batch.getMembers())
        .filteredOn(member -> !member.getName().equals(JavaConstructor.CONSTRUCTOR_NAME))
        .filteredOn(member -> member.getModifiers().contains(JavaModifier.PROTECTED))
        .hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void theLibraryUsesNoUnsafeAndStartsNoThread() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "jdk.internal..")
        .orShould()
        .callMethod(Thread.class, "start")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Executors.class)
        .check(LIBRARY);
  }

  private static String component(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    String top = parts.length > 2 ? parts[2] : "";
    return top.equals("internal") ? top + "." + parts[3] : top;
  }

  private static int layer(JavaClass type) {
    for (int i = 0; i < LAYERS.size(); i++) {
      if (LAYERS.get(i).contains(component(type))) {
        return i;
      }
    }
    throw new AssertionError(type.getPackageName() + " belongs to no layer");
  }
}
