package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ExceptionMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lines and blocks of a scenario, and leaves each statement's words to its verb. */
final class Parser {
    private record Line(SourceLine source, List<Word> words) {}

    private static final List<String> MODES = List.of("never", "programmer", "environment", "all");

    private final Language language;
    private final String file;
    private final String text;
    private final Set<String> keywords = new HashSet<>(List.of("task", "repeat", "on-exception", "end"));
    private final ArrayDeque<Line> lines = new ArrayDeque<>();
    private final Scope scope;

    Parser(Language language, String file, String text) {
        this.language = language;
        this.file = file;
        this.text = text;
        keywords.addAll(language.verbs().keySet());
        Set<String> tasks = new HashSet<>();
        long textBytes = 0;
        int number = 0;
        for (String each : text.lines().toList()) {
            SourceLine source = new SourceLine(file, ++number, each);
            List<Word> words = Lexer.words(source);
            for (Word word : words) {
                textBytes += word.text() == null ? 0 : word.text().size();
            }
            if (textBytes > Limits.TOTAL_BYTES) {
                throw new ScenarioError(source, 1, "the file's texts come to more than the limit of 128 MiB");
            }
            if (words.size() > 1 && words.get(0).is("task")) {
                tasks.add(words.get(1).written());
            }
            if (!words.isEmpty()) {
                lines.add(new Line(source, words));
            }
        }
        scope = new Scope(language, tasks);
    }

    Scenario parse() {
        if (lines.isEmpty()) {
            throw new ScenarioError(file, "the file has no statements");
        }
        List<Step> script = block(null);
        scope.checkLabels();
        statementsRun(script);
        return new Scenario(file, text, script, scope.screens());
    }

    /** The script's loops are sure to run out, so too many rounds can be refused before any is run. */
    private static long statementsRun(List<Step> steps) {
        long total = 0;
        for (Step step : steps) {
            total += step instanceof Step.Repeat repeat ? repeat.times() * (statementsRun(repeat.body()) + 1) : 1;
            if (total > Limits.STATEMENTS) {
                throw new ScenarioError(
                        step.line(), 1, "the script would run more than the limit of 2,000,000 statements");
            }
        }
        return total;
    }

    private List<Step> block(@Nullable Line opener) {
        List<Step> steps = new ArrayList<>();
        for (Line line = lines.poll(); line != null; line = lines.poll()) {
            Word first = line.words().get(0);
            if (first.key() != null) {
                throw new ScenarioError(line.source(), first.keyColumn(), "expected a statement, not an option");
            }
            Args args = new Args(line.source(), line.words(), scope);
            String keyword = args.nextKeyword("statement", keywords);
            if (keyword.equals("end")) {
                if (opener == null) {
                    throw args.error("this end has no task or repeat to close");
                }
                args.finish();
                return steps;
            }
            int names = scope.size();
            Step step = statement(keyword, args, line);
            boolean setsUp = !scope.inTask && (scope.size() > names || keyword.equals("start"));
            steps.add(
                    setsUp && step instanceof Step.Invoke call && call.priority() == Caller.DEFAULT_PRIORITY
                            ? new Step.SetUp(call)
                            : step);
        }
        if (opener != null) {
            Word first = opener.words().get(0);
            throw new ScenarioError(opener.source(), first.column(), "this " + first.written() + " has no end");
        }
        return steps;
    }

    private Step statement(String keyword, Args args, Line line) {
        switch (keyword) {
            case "repeat" -> {
                int times = args.nextInteger("how many times", 0, Integer.MAX_VALUE);
                return new Step.Repeat(line.source(), times, nested(args, line));
            }
            case "on-exception" -> {
                TaskVerbs.requireTask(args, keyword);
                ExceptionMode mode = ExceptionMode.values()[MODES.indexOf(args.nextKeyword("mode", MODES))];
                return new Step.OnException(line.source(), mode, nested(args, line));
            }
            case "task" -> {
                return Declarations.task(args, () -> {
                    scope.inTask = true;
                    List<Step> body = nested(args, line);
                    scope.inTask = false;
                    return body;
                });
            }
            default -> {
                Step step = requireNonNull(language.verbs().get(keyword)).parse(args);
                args.finish();
                return step;
            }
        }
    }

    private List<Step> nested(Args args, Line opener) {
        args.finish();
        if (++scope.depth > Limits.NESTING) {
            throw args.error("blocks are nested deeper than the limit of " + Limits.NESTING);
        }
        List<Step> body = block(opener);
        scope.depth--;
        return body;
    }
}
