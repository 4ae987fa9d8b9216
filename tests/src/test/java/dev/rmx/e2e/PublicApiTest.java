package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is public is promised, so every change to it must show in a diff of the list. */
class PublicApiTest {
    private static final Path LIST = Project.ROOT.resolve("tests/public-api.txt");

    private static boolean isPublished(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublished(type.getEnclosingClass()));
    }

    static List<Class<?>> published() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.rmx").stream()
                        .filter(type -> !type.getPackageName().matches(".*\\.(internal|bench|bugs|oracle)(\\..*)?"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicApiTest::isPublished)
                        .sorted(Comparator.comparing(Class::getName))
                        .toList();
    }

    private static List<String> api() {
        return published().stream()
                .flatMap(type ->
                        members(type).map(member -> type.getName().substring("dev.rmx.".length()) + ": " + member))
                .sorted()
                .toList();
    }

    private static Stream<String> members(Class<?> type) {
        Stream<String> methods = Arrays.stream(type.getDeclaredMethods())
                .filter(method ->
                        !method.isSynthetic() && !method.getName().matches("equals|hashCode|toString|values|valueOf"))
                .map(Method::toGenericString);
        Stream<String> constructors =
                Arrays.stream(type.getDeclaredConstructors()).map(Constructor::toGenericString);
        Stream<String> fields = Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString);
        Stream<String> members = Stream.of(methods, constructors, fields)
                .flatMap(Function.identity())
                .filter(member -> member.startsWith("public "));
        // Package names are dropped for the reader's sake, except that "internal" must show.
        return Stream.concat(
                Stream.of(type.isInterface() ? "interface" : "class"),
                members.map(member -> member.replace(type.getName() + ".", "")
                        .replaceAll("\\b(?:(?!internal)[a-z][a-z0-9]*\\.)+(?=[A-Z]|internal)", "")
                        .replace("public ", "")));
    }

    @Test
    void isExactlyWhatTheListSays() throws IOException {
        Path current = Files.write(Project.ROOT.resolve("tests/target/public-api.txt"), api());
        assertThat(LIST)
                .as("to publish more, copy %s over the list; nothing may leave it", current)
                .hasSameTextualContentAs(current);
    }

    @Test
    void mentionsNothingInternal() {
        assertThat(api()).hasSizeGreaterThan(100).noneMatch(member -> member.contains("internal."));
    }
}
