package org.mixanchor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. */
  private static final String[] LAYERS = {
    "org.mixanchor",
    "org.mixanchor.request..",
    "org.mixanchor.anchor..",
    "org.mixanchor.sparse..",
    "org.mixanchor.sampling..",
    "org.mixanchor.survey..",
    "org.mixanchor.approximation..",
    "org.mixanchor.checks..",
    "org.mixanchor.twostep..",
    "org.mixanchor.loo..",
    "org.mixanchor.prediction..",
    "org.mixanchor.convergence..",
    "org.mixanchor.relabel..",
    "org.mixanchor.search..",
    "org.mixanchor.em..",
    "org.mixanchor.prior..",
    "org.mixanchor.model..",
    "org.mixanchor.component..",
    "org.mixanchor.conditional..",
    "org.mixanchor.family..",
    "org.mixanchor.parameter..",
    "org.mixanchor.data..",
    "org.mixanchor.numeric.."
  };

  private static final JavaClasses ENGINE =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.mixanchor");

  @Test
  void everyClassIsInALayer() {
    classes().should().resideInAnyPackage(LAYERS).check(ENGINE);
  }

  @Test
  void importsPointDown() {
    for (int layer = 1; layer < LAYERS.length; layer++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS[layer])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOf(LAYERS, layer))
          .allowEmptyShould(true)
          .check(ENGINE);
    }
  }

  @Test
  void theFacadeIsMixanchorAndJob() {
    classes()
        .that()
        .resideInAPackage(LAYERS[0])
        .and()
        .arePublic()
        .should()
        .haveNameMatching("org\\.mixanchor\\.(Mixanchor|Job)")
        .allowEmptyShould(true)
        .check(ENGINE);
  }

  @Test
  void nothingPrints() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(ENGINE);
    NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING.check(ENGINE);
  }

  @Test
  void nothingExits() {
    noClasses()
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(ENGINE);
  }
}
