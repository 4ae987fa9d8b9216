package dev.rmx.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/dev/rmx/bench/") && !location.contains("/dev/rmx/bugs/"))
            .importPackages("dev.rmx");

    private static final List<String> DRIVERS = List.of("handler", "tsc", "vms", "rc3600");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.rmx." + name + "..").toArray(String[]::new);
    }

    @Test
    void importsRunOneWay() {
        List<List<String>> layers = List.of(
                List.of("devices"),
                List.of("nucleus"),
                List.of("terminal"),
                DRIVERS,
                List.of("embed"),
                List.of("lab", "cluster"),
                List.of("cli"));
        for (int i = 0; i < layers.size() - 1; i++) {
            List<String> above = layers.subList(i + 1, layers.size()).stream()
                    .flatMap(List::stream)
                    .toList();
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(layers.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(above))
                    .check(PRODUCT);
        }
    }

    @Test
    void noDriverImportsAnother() {
        for (String driver : DRIVERS) {
            List<String> others =
                    DRIVERS.stream().filter(other -> !other.equals(driver)).toList();
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(List.of(driver)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(others))
                    .check(PRODUCT);
        }
    }

    /** A driver's API builds the calls that its actors serve with the API's types, so those two count as one. */
    @Test
    void packagesFormNoCycle() {
        SliceAssignment byPackage = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = type.getPackageName();
                return name.startsWith("dev.rmx.")
                        ? SliceIdentifier.of(name.replaceFirst(
                                "^(dev\\.rmx\\.(" + String.join("|", DRIVERS) + "))\\.internal$", "$1"))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(byPackage).should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void aDriversPublicPackageHoldsOnlyItsApi() {
        for (String driver : DRIVERS) {
            assertThat(PRODUCT.getPackage("dev.rmx." + driver).getClasses())
                    .filteredOn(type ->
                            type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                    // The classes that a sealed interface permits must share its package.
                    .filteredOn(
                            type -> Stream.of(type.reflect().getInterfaces()).noneMatch(Class::isSealed))
                    .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
        }
    }

    @Test
    void orderComesFromMessagesAndTimeFromTheScheduler() {
        String[] actors = packages(Stream.concat(DRIVERS.stream(), Stream.of("nucleus", "terminal"))
                .toList());
        noMethods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(actors)
                .should()
                .haveModifier(JavaModifier.SYNCHRONIZED)
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage(actors)
                .and()
                // These choose which thread runs something, and never what comes next at an object.
                .haveNameNotMatching(".*\\.(Handoff|VirtualThreads|CarrierScheduler|RunNext)")
                .and()
                .doNotHaveSimpleName("ActorScope")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.util\\.concurrent\\.(locks\\..*|Concurrent.*|.*BlockingQueue|Semaphore)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(PRODUCT);
    }
}
