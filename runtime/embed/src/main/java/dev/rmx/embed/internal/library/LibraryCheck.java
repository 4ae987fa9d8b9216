package dev.rmx.embed.internal.library;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.stream.Stream;

/**
 * Refuses an Akka that lacks something we use. It reads what we use from our own class files, so it has no list to keep
 * up, and it costs nothing on the build of Akka that we were compiled against.
 */
public final class LibraryCheck {
    /** A test holds this to the POM. */
    private static final String BUILT_AGAINST = "Akka 2.6.21 for Scala 2.13";

    private static final String AKKA = akka.Done.class.getPackageName().replace('.', '/') + "/";
    private static final String OURS = "dev/rmx/";
    private static final String RUNNING = "Akka " + akka.Version.current() + " for Scala " + scalaVersion();
    private static final Set<Class<?>> PASSED = ConcurrentHashMap.newKeySet();

    private LibraryCheck() {}

    /** Checks every class of ours in the artifacts that hold these. */
    public static void require(Class<?>... oneOfEachArtifact) {
        if (!isBuiltAgainst() && !PASSED.containsAll(List.of(oneOfEachArtifact))) {
            Set<String> broken = brokenIn(oneOfEachArtifact);
            if (!broken.isEmpty()) {
                throw refusal(broken);
            }
            PASSED.addAll(List.of(oneOfEachArtifact));
        }
    }

    /**
     * Class files do not show what reflection needs. This initialises each class of the finder's artifact that uses the
     * finder, so that one which finds fields for its constants fails now, and not in the middle of a run.
     */
    public static void requireFieldsFoundBy(Class<?> finder) {
        if (isBuiltAgainst() || PASSED.contains(finder)) {
            return;
        }
        String finderName = finder.getName().replace('.', '/');
        for (ClassFile file : classesBeside(finder, links(finder))) {
            if (file.classesUsed().contains(finderName)) {
                initialise(Links.dotted(file.name()), finder.getClassLoader());
            }
        }
        PASSED.add(finder);
    }

    /** The failure for these phrases, each of which says what is wrong with one class or member. */
    public static IllegalStateException refusal(Collection<String> broken) {
        return new IllegalStateException("rmx-actors cannot run on " + RUNNING + " and Java "
                + Runtime.version().feature() + ". It was built against " + BUILT_AGAINST + ", and here:\n  "
                + String.join("\n  ", broken));
    }

    static boolean isBuiltAgainst() {
        return RUNNING.equals(BUILT_AGAINST);
    }

    static Set<String> brokenIn(Class<?>... oneOfEachArtifact) {
        Set<String> broken = new TreeSet<>();
        for (Class<?> anchor : oneOfEachArtifact) {
            Links links = links(anchor);
            classesBeside(anchor, links).forEach(file -> broken.addAll(links.brokenIn(file)));
        }
        return broken;
    }

    /** A build for Scala 3 runs on the standard library of 2.13, but has its own kind of file beside each class. */
    private static String scalaVersion() {
        return akka.Done.class.getResource("Done.tasty") != null
                ? "3"
                : scala.util.Properties.versionNumberString().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    }

    /** The test kit is optional, and only those who have it reach our uses of it. */
    private static Links links(Class<?> anchor) {
        return new Links(
                anchor.getClassLoader(),
                name -> (name.startsWith(AKKA) || name.startsWith("scala/")) && !name.contains("/testkit/"));
    }

    private static void initialise(String name, ClassLoader loader) {
        try {
            Class.forName(name, true, loader);
        } catch (LinkageError | ClassNotFoundException failed) {
            throw new IllegalStateException(
                    requireNonNullElse(failed.getCause(), failed).getMessage(), failed);
        }
    }

    private static List<ClassFile> classesBeside(Class<?> anchor, Links links) {
        try {
            return filesBeside(anchor).stream()
                    .filter(file -> file.startsWith(OURS) && file.endsWith(".class"))
                    .flatMap(file -> links.file(file.substring(0, file.lastIndexOf('.'))).stream())
                    .toList();
        } catch (IOException | URISyntaxException unreadable) {
            throw new UncheckedIOException(new IOException("cannot list the classes beside " + anchor, unreadable));
        }
    }

    /** Classes that come from neither a jar nor a folder cannot be listed, and go unchecked. */
    private static List<String> filesBeside(Class<?> anchor) throws IOException, URISyntaxException {
        String file = anchor.getName().replace('.', '/') + ".class";
        URL url = requireNonNull(anchor.getResource("/" + file));
        if (url.openConnection() instanceof JarURLConnection jar) {
            return jar.getJarFile().stream().map(JarEntry::getName).toList();
        }
        if (!url.getProtocol().equals("file")) {
            return List.of();
        }
        Path root = Path.of(url.toURI().resolve("../".repeat(Path.of(file).getNameCount() - 1)));
        try (Stream<Path> files = Files.walk(root.resolve(OURS))) {
            return files.map(path -> root.relativize(path).toString().replace('\\', '/'))
                    .toList();
        }
    }
}
