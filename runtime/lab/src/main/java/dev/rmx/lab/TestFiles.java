package dev.rmx.lab;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The schedule and timeline that a failing {@link Explore} test leaves behind. */
final class TestFiles {
    static final String REPLAY = "rmx.explore.replay";

    private static final String FOLDER = "rmx.explore.folder";
    private static final Pattern INVOCATION = Pattern.compile("invocation:#(\\d+)]");

    private final ExtensionContext context;
    private final Path folder;
    private final Path schedule;
    private final Path timeline;

    TestFiles(ExtensionContext context) {
        this.context = context;
        folder = Path.of(context.getConfigurationParameter(FOLDER).orElse("target/rmx"))
                .toAbsolutePath();
        schedule = folder.resolve(idOf(context) + ".schedule");
        timeline = folder.resolve(idOf(context) + ".html");
    }

    /** The class and method, and for a parameterized test which of its cases this is. */
    static String idOf(ExtensionContext context) {
        Method method = context.getRequiredTestMethod();
        String cases = INVOCATION
                .matcher(context.getUniqueId())
                .results()
                .map(found -> "-" + found.group(1))
                .collect(Collectors.joining());
        boolean hasOneCase = cases.equals("-1") && !ExploreExtension.hasOtherTemplate(method);
        return context.getRequiredTestClass().getName().replace('$', '.') + "." + method.getName()
                + (hasOneCase ? "" : cases);
    }

    /** Returns what to add to the report. A file that cannot be written must not hide the failure. */
    String write(Exploration failed) {
        try {
            Files.createDirectories(folder);
            failed.save(schedule, idOf(context));
            failed.writeHtml(timeline);
        } catch (IOException failure) {
            return "The schedule and its timeline could not be saved: " + failure + "\n";
        }
        String test = context.getRequiredTestClass().getName() + "#"
                + context.getRequiredTestMethod().getName();
        return "timeline: " + timeline + "\nreplay: mvn test -Dtest=" + quoted(test) + " -D" + REPLAY + "="
                + quoted(schedule.toString()) + "\n";
    }

    /** So that what is in the folder is what fails now. */
    void delete() throws IOException {
        if (Files.isDirectory(folder)) {
            Files.deleteIfExists(schedule);
            Files.deleteIfExists(timeline);
        }
    }

    private static String quoted(String word) {
        return word.matches("[\\w./#:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
