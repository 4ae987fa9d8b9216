package dev.rmx.lab.internal.schedule;

import static dev.rmx.lab.internal.schedule.ScheduleFile.MAGIC;
import static dev.rmx.lab.internal.schedule.ScheduleFile.VERSION;
import static dev.rmx.lab.internal.schedule.ScheduleFile.unescape;

import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one saved schedule, of any format so far. */
final class ScheduleReader {
    private static final int LARGEST = 1 << 30;
    private static final Pattern HEADER = Pattern.compile(MAGIC + "\\s+(\\S+)");
    private static final Pattern STEP =
            Pattern.compile("(\\S+)\\s+(\\S+)\\s+<-\\s+(\\S+)\\s+(\\S+)(?:\\s+(\\d{1,10}))?");
    private static final Pattern CHOICE = Pattern.compile("choice\\s+(\\S+)\\s+(\\d{1,10})\\s+of\\s+(\\d{1,10})");
    private static final String FAULTS =
            "drops=(\\d{1,10})\\s+duplicates=(\\d{1,10})\\s+crashes=(\\d{1,10})\\s+partitions=(\\d{1,10})";
    private static final Pattern SETTING = Pattern.compile(
            "program\\s+\\S+|max-steps\\s+[1-9]\\d{0,9}|faults\\s+" + FAULTS + "|(outcome|failure)(\\s.*)?|end"
                    + "|(early-timeouts|causal-order|dead-letters-fail|unhandled-fail)\\s+(yes|no)",
            Pattern.DOTALL);

    private final Path file;
    private final Map<String, String> settings = new HashMap<>();
    private final StringBuilder source = new StringBuilder();
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Step> distinct = new HashMap<>();
    private final Set<String> bystanders = new HashSet<>();
    private int version;

    ScheduleReader(Path file) {
        this.file = file;
    }

    ScheduleFile read() {
        Iterator<String> lines = ScenarioText.read(file, LARGEST).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            if (line.isBlank()) {
                continue;
            }
            if (version == 0) {
                version = versionIn(line.strip());
            } else if (!take(line)) {
                throw new ScenarioError(file + ":" + number, "this line is not part of a schedule");
            }
        }
        if (version == 0) {
            throw notASchedule();
        }
        String program = setting("program");
        Simulation.Rules rules = Simulation.Rules.DEFAULT
                .withMaxSteps(number(setting("max-steps")))
                .withEarlyTimeouts(setting("early-timeouts").equals("yes"))
                .withFaults(faults())
                .withCausalOrder("yes".equals(settings.get("causal-order")))
                .withFailsOnDeadLetters("yes".equals(settings.get("dead-letters-fail")))
                .withFailsOnUnhandled("yes".equals(settings.get("unhandled-fail")));
        setting("end");
        if (version == 1) {
            return new ScheduleFile(program, source.toString(), rules, Format1.migrate(steps), null, Set.of());
        }
        ScheduleFile.Ending ending = new ScheduleFile.Ending(setting("outcome"), settings.getOrDefault("failure", ""));
        return new ScheduleFile(program, source.toString(), rules, steps, ending, bystanders);
    }

    private int versionIn(String line) {
        Matcher header = HEADER.matcher(line);
        if (!header.matches()) {
            throw notASchedule();
        }
        if (!header.group(1).matches("[1-" + VERSION + "]")) {
            throw new ScenarioError(
                    file.toString(),
                    "has schedule format " + header.group(1) + ", and this release reads formats 1 to " + VERSION);
        }
        return Integer.parseInt(header.group(1));
    }

    private ScenarioError notASchedule() {
        return new ScenarioError(file.toString(), "not a saved schedule; explore --save writes one");
    }

    private boolean take(String whole) {
        String line = whole.strip();
        if (line.startsWith("|")) {
            source.append(whole.stripLeading().replaceFirst("^\\| ?", "")).append('\n');
            return true;
        }
        Step step = distinct.computeIfAbsent(line, this::step);
        if (step != null) {
            steps.add(step);
        } else if (line.matches("bystander\\s+\\S+")) {
            bystanders.add(unescape(line.split("\\s+", 2)[1]));
        } else if (SETTING.matcher(line).matches()) {
            String[] words = line.split("\\s+", 2);
            settings.put(words[0], words.length == 1 ? "" : unescape(words[1]));
        } else {
            return false;
        }
        return true;
    }

    private @Nullable Step step(String line) {
        Matcher choice = CHOICE.matcher(line);
        if (choice.matches()) {
            return Step.choice(unescape(choice.group(1)), number(choice.group(2)), number(choice.group(3)));
        }
        Matcher words = STEP.matcher(line);
        if (!words.matches()) {
            return null;
        }
        int number = words.group(5) == null ? 0 : number(words.group(5));
        return Arrays.stream(Category.values())
                .filter(category -> category != Category.CHOICE
                        && ScheduleFile.keyword(category).equals(words.group(1)))
                .map(category -> new Step(
                        category, unescape(words.group(2)), unescape(words.group(3)), unescape(words.group(4)), number))
                .findAny()
                .orElse(null);
    }

    private FaultBudget faults() {
        Matcher most = Pattern.compile(FAULTS).matcher(settings.getOrDefault("faults", ""));
        return most.matches()
                ? new FaultBudget(
                        number(most.group(1)), number(most.group(2)), number(most.group(3)), number(most.group(4)))
                : FaultBudget.NONE;
    }

    private static int number(String digits) {
        return (int) Math.min(Integer.MAX_VALUE, Long.parseLong(digits));
    }

    private String setting(String key) {
        String value = settings.get(key);
        if (value == null) {
            throw new ScenarioError(file.toString(), "the schedule is cut short: it has no \"" + key + "\" line");
        }
        return value;
    }
}
