package dev.rmx.lab.internal.explore;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.sim.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A saved schedule: text, with the scenario inside it so that it stands alone. Every later release must read what
 * any release has written, so a change of form needs a new version number and a reader for the old.
 *
 * @param source the scenario; empty for a Java program
 */
public record ScheduleFile(String program, String source, Simulation.Rules rules, List<Choice> steps) {
    private static final String MAGIC = "rmx-schedule";
    private static final String VERSION = "1";
    private static final int LARGEST = 64 << 20;
    private static final Pattern STEP = Pattern.compile("step (\\S+) <- (\\S+) (\\S+)(?: (\\d{1,9}))?");

    public String text() {
        StringBuilder out = new StringBuilder(MAGIC + " " + VERSION + "\n");
        out.append("program ").append(escape(program)).append('\n');
        out.append("max-steps ").append(rules.maxSteps()).append('\n');
        out.append("early-timeouts ")
                .append(rules.earlyTimeouts() ? "yes" : "no")
                .append('\n');
        source.lines().forEach(line -> out.append("| ").append(line).append('\n'));
        for (Choice step : steps) {
            out.append("step ").append(escape(step.receiver())).append(" <- ").append(escape(step.sender()));
            out.append(' ')
                    .append(escape(step.kind()))
                    .append(step.rank() == 0 ? "" : " " + step.rank())
                    .append('\n');
        }
        return out.append("end\n").toString();
    }

    /** @throws ScenarioError if it is not a whole schedule that this release can read */
    public static ScheduleFile read(Path file) {
        List<String> lines = ScenarioText.read(file, LARGEST).lines().toList();
        String[] header = lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("")
                .strip()
                .split("\\s+", -1);
        if (header.length != 2 || !header[0].equals(MAGIC)) {
            throw new ScenarioError(file.toString(), "not a saved schedule; explore --save writes one");
        }
        if (!header[1].equals(VERSION)) {
            throw new ScenarioError(
                    file.toString(),
                    "has schedule format " + header[1] + ", and this release reads only format " + VERSION);
        }
        Map<String, String> settings = new HashMap<>();
        StringBuilder source = new StringBuilder();
        List<Choice> steps = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).strip();
            Matcher step = STEP.matcher(line.replaceAll("\\s+", " "));
            if (line.startsWith("|")) {
                source.append(lines.get(i).stripLeading().replaceFirst("^\\| ?", ""))
                        .append('\n');
            } else if (step.matches()) {
                int rank = step.group(4) == null ? 0 : Integer.parseInt(step.group(4));
                steps.add(new Choice(unescape(step.group(1)), unescape(step.group(2)), unescape(step.group(3)), rank));
            } else if (line.matches(
                    MAGIC + "\\s+\\S+|program\\s+\\S+|max-steps\\s+[1-9]\\d{0,8}|early-timeouts\\s+(yes|no)|end")) {
                String[] words = line.split("\\s+", -1);
                settings.put(words[0], words[words.length - 1]);
            } else if (!line.isEmpty()) {
                throw new ScenarioError(file + ":" + (i + 1), "this line is not part of a schedule");
            }
        }
        for (String key : List.of("program", "max-steps", "early-timeouts", "end")) {
            if (!settings.containsKey(key)) {
                throw new ScenarioError(file.toString(), "the schedule is cut short: it has no \"" + key + "\" line");
            }
        }
        Function<String, String> setting = key -> requireNonNull(settings.get(key));
        Simulation.Rules rules = new Simulation.Rules(
                Integer.parseInt(setting.apply("max-steps")),
                setting.apply("early-timeouts").equals("yes"),
                true);

        return new ScheduleFile(unescape(setting.apply("program")), source.toString(), rules, steps);
    }

    private static String escape(String name) {
        return name.isEmpty()
                ? "%"
                : Pattern.compile("[%\\s]")
                        .matcher(name)
                        .replaceAll(c -> String.format(
                                Locale.ROOT, "%%%02X", (int) c.group().charAt(0)));
    }

    private static String unescape(String name) {
        return name.equals("%")
                ? ""
                : Pattern.compile("%(\\p{XDigit}{2})")
                        .matcher(name)
                        .replaceAll(
                                c -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(c.group(1), 16))));
    }
}
