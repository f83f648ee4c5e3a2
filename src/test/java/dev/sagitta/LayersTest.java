package dev.sagitta;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.sagitta.table.Batch;
import dev.sagitta.table.Extension;
import dev.sagitta.table.Row;
import dev.sagitta.table.Tensor;
import dev.sagitta.table.Validation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** Top first. A feature may use those on the lines below its own. */
  private static final List<List<String>> FEATURES =
      List.of(
          List.of("cli"),
          List.of("", "text"),
          List.of("archive", "geo", "variant"),
          List.of("ipc"),
          List.of("build"),
          List.of("table"),
          List.of("type", "compress"),
          List.of("internal"),
          List.of("error"));

  /** The bottom floor of {@code table}, which is all that the table's own parts may use of it. */
  private static final Class<?>[] BENEATH_THE_PARTS = {
    Batch.class, Batch[].class, Row.class, Extension.class, Tensor.class, Validation.class
  };

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.sagitta");

  @Test
  void featuresUseOnlyThoseBelow() {
    List<String> upwards = new ArrayList<>();
    for (JavaClass origin : LIBRARY) {
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith("dev.sagitta.")
            && !feature(target).equals(feature(origin))
            && layer(target) <= layer(origin)) {
          upwards.add(dependency.getDescription());
        }
      }
    }
    assertThat(LIBRARY).hasSizeGreaterThan(100);
    assertThat(upwards).isEmpty();
  }

  @Test
  void theInternalPackagesFormNoCycle() {
    slices()
        .matching("dev.sagitta.(**)")
        .should()
        .beFreeOfCycles()
        .check(LIBRARY.that(resideInAPackage("..internal..")));
  }

  @Test
  void thePartsOfTableKnowNeitherTablesNorColumns() {
    noClasses()
        .that()
        .resideInAPackage("dev.sagitta.table.internal..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.sagitta.table").and(not(belongToAnyOf(BENEATH_THE_PARTS))))
        .check(LIBRARY);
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

  /** They find an enum's constants by reflection, which fails once a shrinker has been at it. */
  @Test
  void noEnumOfTheLibraryIsInAnEnumMapOrSet() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli..", "..mapping..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(EnumMap.class, EnumSet.class)
        .check(LIBRARY);
  }

  private static String feature(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    return parts.length > 2 ? parts[2] : "";
  }

  private static int layer(JavaClass type) {
    for (int i = 0; i < FEATURES.size(); i++) {
      if (FEATURES.get(i).contains(feature(type))) {
        return i;
      }
    }
    throw new AssertionError(type.getPackageName() + " belongs to no layer");
  }
}
