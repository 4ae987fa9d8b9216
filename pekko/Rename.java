import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Copies sources that were written for Akka, renamed for Pekko. Only files that differ are written, so that builds stay
 * incremental.
 *
 * <p>Usage: {@code java Rename.java AKKA_VERSION PEKKO_VERSION FROM TO PATH...}, with each path relative to FROM.
 */
public final class Rename {
    /** A text block, string, character or comment. Outside these, only packages are renamed. */
    private static final Pattern PROSE = Pattern.compile(
            String.join(
                    "|",
                    "\"\"\"(?:[^\\\\\"]++|\\\\.|\"(?!\"\"))*+\"\"\"",
                    "\"(?:[^\\\\\"]++|\\\\.)*+\"",
                    "'(?:[^\\\\']++|\\\\.)*+'",
                    "//[^\\n]*+",
                    "/\\*.*?\\*/"),
            Pattern.DOTALL);

    /** A package leads to a class, or ends a string with its dot. Settings and variables named akka do neither. */
    private static final Pattern PACKAGE = Pattern.compile("(?<![\\w.])akka(?=(\\s*\\.[a-z]\\w*)*\\s*\\.[A-Z@*\"])");

    /** It is built on Akka alone, so the tests that need it are not copied. */
    private static final String COMMAND_LINE = "dev.rmx.cli";

    /** One character for each byte keeps any encoding whole, and all that is renamed is ASCII. */
    private static final Charset BYTES = StandardCharsets.ISO_8859_1;

    private final String akkaVersion;
    private final String pekkoVersion;

    private Rename(String akkaVersion, String pekkoVersion) {
        this.akkaVersion = akkaVersion;
        this.pekkoVersion = pekkoVersion;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 5) {
            System.err.println("Usage: java Rename.java AKKA_VERSION PEKKO_VERSION FROM TO PATH...");
            System.exit(2);
        }
        Rename rename = new Rename(arguments[0], arguments[1]);
        Path from = Path.of(arguments[2]);
        Path to = Path.of(arguments[3]);
        for (String path : List.of(arguments).subList(4, arguments.length)) {
            rename.copy(from.resolve(path), to.resolve(path));
        }
    }

    private void copy(Path from, Path to) throws IOException {
        Set<Path> stale = new HashSet<>(Files.exists(to) ? files(to) : List.of());
        Map<Path, String> texts = new HashMap<>();
        for (Path file : files(from)) {
            texts.put(file, Files.readString(file, BYTES));
        }
        leaveOutUsersOf(COMMAND_LINE, from, texts);
        for (Path file : texts.keySet()) {
            byte[] renamed =
                    renamed(file.getFileName().toString(), texts.get(file)).getBytes(BYTES);
            Path copy = to.resolve(from.relativize(file));
            if (!stale.remove(copy) || !Arrays.equals(renamed, Files.readAllBytes(copy))) {
                Files.createDirectories(copy.getParent());
                Files.write(copy, renamed);
            }
        }
        for (Path file : stale) {
            Files.delete(file);
        }
    }

    /** Leaves out each source in the folder that has the name, and in turn its neighbours that use it. */
    private static void leaveOutUsersOf(String name, Path folder, Map<Path, String> texts) {
        Pattern use = Pattern.compile("\\b" + Pattern.quote(name) + "\\b");
        for (Path file : List.copyOf(texts.keySet())) {
            String fileName = file.getFileName().toString();
            if (file.startsWith(folder)
                    && fileName.endsWith(".java")
                    && use.matcher(texts.getOrDefault(file, "")).find()) {
                texts.remove(file);
                leaveOutUsersOf(fileName.replace(".java", ""), file.getParent(), texts);
            }
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private String renamed(String name, String text) {
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "java" -> java(text);
            case "conf" -> prose(text);
            case "xml" -> prose(pom(text));
            default -> text;
        };
    }

    private String java(String source) {
        StringBuilder renamed = new StringBuilder();
        Matcher prose = PROSE.matcher(source);
        int done = 0;
        while (prose.find()) {
            renamed.append(packages(source.substring(done, prose.start()))).append(prose(prose.group()));
            done = prose.end();
        }
        return renamed.append(packages(source.substring(done))).toString();
    }

    private static String packages(String text) {
        return PACKAGE.matcher(text).replaceAll("org.apache.pekko");
    }

    /** A remark on a line of releases, such as "Akka 2.6", stays as it is. */
    private String prose(String text) {
        return packages(text.replace(akkaVersion, pekkoVersion))
                .replaceAll("(\\b|(?<=\\\\n))akka\\b", "pekko")
                .replaceAll("(\\b|(?<=\\\\n))Akka\\b(?! 2\\.)", "Pekko");
    }

    private static String pom(String text) {
        return text.replace("com.typesafe.akka", "org.apache.pekko")
                .replaceAll("<artifactId>(rmx-(?!bom)\\w+)<", "<artifactId>$1-pekko<");
    }
}
