package dev.rmx.lab.internal.schedule;

import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.schedule.Step.Category;
import dev.rmx.lab.internal.sim.FaultBudget;
import dev.rmx.lab.internal.sim.Simulation;
import dev.rmx.lab.internal.sim.Verdict;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A saved schedule: text, with the scenario inside it so that it stands alone. Every later release must read what
 * any release has written, so a change of form needs a new version number and a reader for the old.
 *
 * @param source the scenario; empty for a Java program
 * @param ending how the run ended; format 1 does not say
 * @param bystanders the tasks and actors whose timing made no difference to the failure
 */
public record ScheduleFile(
        String program,
        String source,
        Simulation.Rules rules,
        List<Step> steps,
        @Nullable Ending ending,
        Set<String> bystanders) {
    /** @param failure its place and problem; empty if the run passed */
    public record Ending(String outcome, String failure) {
        /** The file and line of a stack frame, which an edit elsewhere changes. */
        private static final Pattern PLACE = Pattern.compile(" \\([^() ]+:-?\\d+\\)");

        public static Ending of(Verdict verdict) {
            Verdict.Failure failure = verdict.failure();
            return new Ending(
                    verdict.outcome().strip(),
                    failure == null ? "" : failure.problem().strip());
        }

        public boolean hasSameFailure(Ending other) {
            return PLACE.matcher(failure)
                    .replaceAll("")
                    .equals(PLACE.matcher(other.failure).replaceAll(""));
        }
    }

    static final String MAGIC = "rmx-schedule";
    static final int VERSION = 2;

    private static final Pattern NOT_IN_A_WORD = Pattern.compile("[%\\s\\p{Cc}\\p{Cs}\\p{Z}\\x{FFFF}]");
    private static final Pattern NOT_IN_A_LINE = Pattern.compile("[%\\p{Cc}\\p{Cs}\\x{FFFF}]");
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})|%u(\\p{XDigit}{4})");

    /** @throws ScenarioError if it is not a whole schedule that this release can read */
    public static ScheduleFile read(Path file) {
        return new ScheduleReader(file).read();
    }

    /** Whether its run went on past the last step. */
    public boolean isOnlyABeginning() {
        return ending == null && steps.size() == Format1.LONGEST;
    }

    /** The number by which a reader of the file would know the step at this position: hints are not counted. */
    public long numberOf(int position) {
        return 1
                + steps.stream()
                        .limit(position)
                        .filter(step -> ending == null || step.category() != Category.HINT)
                        .count();
    }

    public String text() {
        StringBuilder out = new StringBuilder(MAGIC + " " + VERSION + "\n");
        out.append("program ").append(word(program)).append('\n');
        out.append("max-steps ").append(rules.maxSteps()).append('\n');
        out.append("early-timeouts ")
                .append(rules.earlyTimeouts() ? "yes" : "no")
                .append('\n');
        FaultBudget faults = rules.faults();
        if (!faults.equals(FaultBudget.NONE)) {
            out.append("faults drops=" + faults.drops() + " duplicates=" + faults.duplicates());
            out.append(" crashes=" + faults.crashes() + " partitions=" + faults.partitions() + "\n");
        }
        out.append(rules.causalOrder() ? "causal-order yes\n" : "");
        out.append(rules.failsOnDeadLetters() ? "dead-letters-fail yes\n" : "");
        out.append(rules.failsOnUnhandled() ? "unhandled-fail yes\n" : "");
        source.lines().forEach(line -> out.append("| ").append(line).append('\n'));
        Map<Step, String> lines = new HashMap<>();
        steps.forEach(step -> out.append(lines.computeIfAbsent(step, ScheduleFile::line)));
        if (ending != null) {
            out.append(("outcome " + escape(NOT_IN_A_LINE, ending.outcome())).strip())
                    .append('\n');
            out.append(ending.failure().isEmpty() ? "" : "failure " + escape(NOT_IN_A_LINE, ending.failure()) + "\n");
        }
        bystanders.stream().sorted().forEach(name -> out.append("bystander " + word(name) + "\n"));
        return out.append("end\n").toString();
    }

    private static String line(Step step) {
        String rest = step.category() == Category.CHOICE
                ? step.number() + " of " + step.what()
                : "<- " + word(step.sender()) + " " + word(step.what())
                        + (step.number() == 0 ? "" : " " + step.number());
        return keyword(step.category()) + " " + word(step.receiver()) + " " + rest + "\n";
    }

    static String keyword(Category category) {
        return switch (category) {
            case DELIVERY -> "step";
            case HINT -> "~";
            case QUEUED -> "queued";
            case CHOICE -> "choice";
            case DISTURBANCE -> "fault";
        };
    }

    private static String word(String name) {
        return name.isEmpty() ? "%" : escape(NOT_IN_A_WORD, name);
    }

    private static String escape(Pattern unsafe, String text) {
        return unsafe.matcher(text).replaceAll(found -> {
            char c = found.group().charAt(0);
            return String.format(Locale.ROOT, c < 0x100 ? "%%%02X" : "%%u%04X", (int) c);
        });
    }

    static String unescape(String text) {
        return text.equals("%")
                ? ""
                : ESCAPE.matcher(text).replaceAll(found -> {
                    String digits = found.group(1) == null ? found.group(2) : found.group(1);
                    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(digits, 16)));
                });
    }
}
