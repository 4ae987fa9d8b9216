package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.RmxException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Words for things that a program throws or sends, the same in every run. */
public final class Throwables {
    private static final Pattern ACTOR = Pattern.compile("Actor\\[akka://[^/]*/(?:user/)?([^#\\]]*)(?:#-?\\d+)?]");
    private static final Pattern GENERATED = Pattern.compile(
            "(?<=StreamSupervisor)-\\d+|(?<=temp)/\\S*?\\$[\\w+~]+|@\\p{XDigit}{4,8}\\b|(?<=\\$\\$Lambda)[$/]\\S+");
    private static final List<String> FRAMEWORKS =
            List.of("java.", "jdk.", "scala.", "akka.", "org.junit.", "org.assertj.", "org.opentest4j.");

    private Throwables() {}

    /** The exception, and the first place in the program's own code that it came through. */
    public static String describe(Throwable thrown) {
        String place = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> FRAMEWORKS.stream().noneMatch(frame.getClassName()::startsWith))
                .filter(frame ->
                        !(thrown instanceof RmxException && frame.getClassName().startsWith("dev.rmx.nucleus.")))
                .filter(frame -> !frame.getClassName().equals("dev.rmx.lab.Probe"))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        String message = thrown.getMessage() == null
                ? ""
                : ": " + stable(thrown.getMessage().strip());
        return thrown.getClass().getSimpleName() + place + message;
    }

    /** Such as "1h30m" or "0.25s". */
    public static String spell(Duration time) {
        return time.toString().substring(2).toLowerCase(Locale.ROOT);
    }

    /** The text without actor uids, identity hashes or generated names. */
    public static String stable(String text) {
        return GENERATED.matcher(ACTOR.matcher(text).replaceAll("$1")).replaceAll("");
    }
}
