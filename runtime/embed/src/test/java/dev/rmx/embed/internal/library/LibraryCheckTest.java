package dev.rmx.embed.internal.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.Device;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Job;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryCheckTest {
    private static final String LIBRARY = """
            abstract class LibRoot { LibRoot() {} LibRoot(int size) {} void moved() {} }
            abstract class LibBase extends LibRoot { LibBase(int size) {} void inherited() {} abstract void old(); }
            class LibCell { long count; int uid() { return 0; } void hidden() {} static void kept() {} }
            class LibOpen {}
            class LibGone {}
            """;

    private static final String CHANGED_LIBRARY = """
            abstract class LibRoot { LibRoot() {} LibRoot(int size) {} }
            abstract class LibBase extends LibRoot { void moved() {} abstract void old(); abstract void added(); }
            class LibCell { int count; long uid() { return 0; } private void hidden() {} static void kept() {} }
            final class LibOpen {}
            """;

    private static final String USERS = """
            class User extends LibBase {
                private User() { super(1); }
                void old() { inherited(); moved(); new User(); }
                double use(LibCell cell) {
                    Runnable later = cell::hidden;
                    LibCell.kept();
                    new LibGone();
                    return cell.count + cell.uid() + 123456789012L + 0.25;
                }
            }
            class Subclass extends LibOpen {}
            """;

    @TempDir
    Path folder;

    private void compile(String source) throws IOException {
        Path file = Files.writeString(folder.resolve("Source.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()))
                .isZero();
    }

    private Set<String> brokenIn(String user) throws IOException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Links links = new Links(loader, name -> name.startsWith("Lib"));
            return links.brokenIn(links.file(user).orElseThrow());
        }
    }

    @Test
    void eachChangeThatWouldFailToLinkIsNamed() throws IOException {
        compile(LIBRARY + USERS);
        assertThat(brokenIn("User")).isEmpty();
        assertThat(brokenIn("Subclass")).isEmpty();

        Files.delete(folder.resolve("LibGone.class"));
        compile(CHANGED_LIBRARY);
        assertThat(brokenIn("User"))
                .containsExactlyInAnyOrder(
                        "the class LibGone is missing",
                        "LibBase.<init> (I)V is missing",
                        "User.inherited ()V is missing",
                        "LibCell.count J is missing",
                        "LibCell.uid ()I is missing",
                        "LibCell.hidden ()V is missing",
                        "LibBase.added ()V is abstract, and we do not implement it");
        assertThat(brokenIn("Subclass")).containsExactly("the class LibOpen is final");
    }

    @Test
    void theVersionThatIsNotCheckedIsTheOneWeBuildAgainst() {
        assertThat(LibraryCheck.isBuiltAgainst()).isTrue();
    }

    @Test
    void theVersionWeBuildAgainstWouldPass() {
        assertThat(LibraryCheck.brokenIn(Device.class, Job.class, Rmx.class)).isEmpty();
    }
}
