package org.smoltline.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.smoltline");
  private static final String[] MODEL = {
    "org.smoltline.input",
    "org.smoltline.records",
    "org.smoltline.wire",
    "org.smoltline.fishing",
    "org.smoltline.table",
    "org.smoltline.quality",
    "org.smoltline.logger"
  };

  @Test
  void theModelTouchesNoDatabaseNetworkOrHardware() {
    classes()
        .that()
        .resideInAnyPackage(MODEL)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(
                    Stream.of(MODEL),
                    Stream.of(
                        "java..",
                        "com.fasterxml..",
                        "de.siegmar..",
                        "org.dhatim..",
                        "org.apache.commons.compress..",
                        "org.jspecify.."))
                .toArray(String[]::new))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(MODEL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "java.net..")
        .check(PRODUCT);
  }

  @Test
  void estimatorsArePureFunctions() {
    classes()
        .that()
        .resideInAnyPackage("..server.passage..", "..server.analysis", "..server.calibration")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..server.passage..",
            "..server.analysis",
            "..server.calibration",
            "org.smoltline.input",
            "org.smoltline.records",
            "org.smoltline.fishing",
            "java.lang..",
            "java.util..",
            "java.time..",
            "org.hipparchus..",
            "org.shredzone.commons.suncalc",
            "org.jspecify..",
            "com.fasterxml.jackson.annotation")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "com.pi4j.., ..edge.cone ..edge.trap ..edge.simulator",
    "com.fazecast.., ..edge.serial",
    "org.eclipse.paho.., org.smoltline.mqtt",
    "org.apache.activemq.., ..server.broker",
    "io.javalin.., org.smoltline.http org.smoltline.upkeep ..edge.crew ..server.web"
        + " org.smoltline.edge org.smoltline.server",
    "org.jdbi.., org.smoltline.database ..edge.log ..server.store ..server.login ..server.imports"
        + " ..server.estimates ..server.alert ..server.review",
    "org.smoltline.edge.., org.smoltline.edge..",
    "org.smoltline.server.., org.smoltline.server.."
  })
  void eachLibraryAndProgramStaysInItsPackages(String used, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" ", -1))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.smoltline.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void thereIsNoStaticStateAndNoVagueName() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
    noClasses().should().haveNameMatching(".*(Manager|Helper|Utils?|Impl)").check(PRODUCT);
  }
}
