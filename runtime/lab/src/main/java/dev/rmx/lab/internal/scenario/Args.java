package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import akka.util.ByteString;
import dev.rmx.lab.internal.scenario.source.Durations;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.terminal.internal.Options;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The words of one statement after its keyword. A verb takes its positional words first, then its flags and options.
 * Whatever it leaves is an error, with the nearest of the words that it asked for as the hint.
 */
public final class Args implements Options {
    private final SourceLine line;
    private final Scope scope;
    private final ArrayDeque<Word> words = new ArrayDeque<>();
    private final Map<String, Word> options = new LinkedHashMap<>();
    private final Set<String> asked = new TreeSet<>();
    private final Operands operands;
    private int lastColumn = 1;

    Args(SourceLine line, List<Word> all, Scope scope) {
        this.line = line;
        this.scope = scope;
        operands = new Operands(line, all, scope);
        for (Word word : all) {
            if (word.key() == null) {
                words.add(word);
            } else if (options.put(word.key(), word) != null) {
                throw new ScenarioError(line, word.keyColumn(), word.key() + "= is given twice");
            }
        }
    }

    public SourceLine line() {
        return line;
    }

    Operands operands() {
        return operands;
    }

    public Scope scope() {
        return scope;
    }

    /** An error that points at the word taken last. */
    public ScenarioError error(String problem) {
        return new ScenarioError(line, lastColumn, problem);
    }

    /** Makes errors that point at the word taken last, for use after more have been taken. */
    Function<String, ScenarioError> errorHere() {
        int column = lastColumn;
        return problem -> new ScenarioError(line, column, problem);
    }

    @Override
    public ScenarioError error(String key, String problem) {
        Word word = options.get(key);
        return new ScenarioError(line, word == null ? lastColumn : word.column(), key + ": " + problem);
    }

    @Override
    public ScenarioError unknown(String key, String value, Collection<String> choices) {
        return error(
                key, "\"" + value + "\" is not one of " + String.join(", ", choices) + Hints.nearest(value, choices));
    }

    public boolean hasWord() {
        return !words.isEmpty() && !words.element().is("as");
    }

    public boolean hasText() {
        return !words.isEmpty() && words.element().text() != null;
    }

    /** Whether the positional words begin with a bare word and go on with more than this keyword alone. */
    public boolean hasPairWithout(String keyword) {
        Iterator<Word> each = words.iterator();
        return words.size() >= 2
                && each.next().isBare()
                && (!each.next().is(keyword) || words.size() > 2 || !options.isEmpty());
    }

    private Word take(String what) {
        Word word = words.poll();
        if (word == null) {
            throw new ScenarioError(line, line.text().stripTrailing().length() + 1, "expected " + what);
        }
        lastColumn = word.column();
        return word;
    }

    /** The next positional word, as written. */
    public String nextWord(String what) {
        Word word = take(what);
        if (word.text() != null) {
            throw error("expected " + what + ", without quotes");
        }
        return word.written();
    }

    /** The next positional word, which may have no index or expression. */
    String nextPlainWord(String what) {
        boolean isComputed = !words.isEmpty() && words.element().computed() != null;
        String word = nextWord(what);
        if (isComputed) {
            throw error("expected " + what + ", with no index or expression");
        }
        return word;
    }

    /** The next positional word, which must be one of these; in lower case. */
    public String nextKeyword(String what, Collection<String> known) {
        String word = nextWord(what);
        if (!known.contains(word.toLowerCase(Locale.ROOT))) {
            throw error("unknown " + what + " \"" + word + "\"" + Hints.nearest(word, known));
        }
        return word.toLowerCase(Locale.ROOT);
    }

    public ByteString nextText() {
        ByteString text = take("a text in quotes").text();
        if (text == null) {
            throw error("expected a text in quotes");
        }
        return text;
    }

    public int nextInteger(String what, int min, int max) {
        Word word = words.peek();
        String written = nextWord(what);
        return Options.parseInteger(written, min, max).orElseGet(() -> {
            if (operands.takeAsNumber(requireNonNull(word))) {
                return min;
            }
            throw error("expected " + what + ": a number from " + min + " to " + max + ", not " + written
                    + operands.hint(word));
        });
    }

    @Override
    public int integer(String key, int otherwise, int min, int max) {
        Word word = option(key).orElse(null);
        if (word == null || operands.takeAsNumber(word)) {
            return otherwise;
        }
        String written = word(key).orElseThrow();
        return Options.parseInteger(written, min, max)
                .orElseThrow(() -> error(
                        key,
                        "expected a number from " + min + " to " + max + ", not " + written + operands.hint(word)));
    }

    /** Whether this option, which may also name an object, is a number that is known only as the scenario runs. */
    public boolean isComputedNumber(String key) {
        return option(key)
                .filter(word -> !scope.isObject(word.written()) && operands.takeAsNumber(word))
                .isPresent();
    }

    public Duration nextDuration() {
        return Durations.parse(nextWord(Durations.FORM)).orElseThrow(() -> error("expected " + Durations.FORM));
    }

    /** The next positional word, which must name something of this kind; with no kind, of any. */
    public Scope.Name nextName(String kind) {
        return scope.resolve(nextWord(kind.isEmpty() ? "a name" : "the name of a " + kind), kind, false, this::error);
    }

    /** Likewise, but a name that has copies may stand for all of them. */
    public Scope.Name nextNameOrCopies(String kind) {
        return scope.resolve(nextWord("the name of a " + kind), kind, true, this::error);
    }

    /** An option that names something of this kind; with no kind, of any. */
    public Optional<Scope.Name> name(String key, String kind) {
        return word(key).map(name -> scope.resolve(name, kind, false, problem -> error(key, problem)));
    }

    /** Takes the next positional word if it is this keyword. */
    public boolean nextIs(String keyword) {
        asked.add(keyword);
        return !words.isEmpty() && words.element().is(keyword) && take(keyword).isBare();
    }

    /** Takes this bare keyword from wherever it stands, unless it is the label. */
    public boolean flag(String keyword) {
        asked.add(keyword);
        boolean isLabel = false;
        for (Iterator<Word> each = words.iterator(); each.hasNext(); ) {
            Word word = each.next();
            if (!isLabel && word.is(keyword)) {
                each.remove();
                lastColumn = word.column();
                return true;
            }
            isLabel = !isLabel && word.is("as");
        }
        return false;
    }

    /** Takes {@code as LABEL}, once the verb has taken its own words. */
    public @Nullable String label() {
        return nextIs("as") ? scope.defineLabel(nextPlainWord("a label")) : null;
    }

    /** The names of all the options given, in order. */
    public List<String> keys() {
        return List.copyOf(options.keySet());
    }

    /** An error that points at an option's name. */
    public ScenarioError errorAtKey(String key, String problem) {
        return new ScenarioError(line, requireNonNull(options.get(key)).keyColumn(), problem);
    }

    private Optional<Word> option(String key) {
        asked.add(key + "=");
        return Optional.ofNullable(options.get(key));
    }

    /** An option that may be either: a {@link ByteString} for a text, a {@link String} for a bare word. */
    public Optional<Object> value(String key) {
        return option(key).map(word -> word.text() != null ? word.text() : word.written());
    }

    @Override
    public Optional<String> word(String key) {
        return option(key).map(word -> word.text() != null ? word.text().utf8String() : word.written());
    }

    @Override
    public Optional<ByteString> text(String key) {
        return option(key)
                .map(word ->
                        Optional.ofNullable(word.text()).orElseThrow(() -> error(key, "expected a text in quotes")));
    }

    @Override
    public Optional<Duration> duration(String key) {
        return word(key).map(word -> Durations.parse(word).orElseThrow(() -> error(key, "expected " + Durations.FORM)));
    }

    /** {@code timeout=}, rounded up to whole ticks; for ever if absent. */
    public TimeLimit timeLimit() {
        return duration("timeout")
                .map(time -> checked("timeout", () -> TimeLimit.of(time)))
                .orElse(TimeLimit.FOREVER);
    }

    public int requiredInteger(String key, int min, int max) {
        if (word(key).isEmpty()) {
            rejectUnknownOptions();
            throw new ScenarioError(line, line.text().stripTrailing().length() + 1, "expected " + key + "=N");
        }
        return integer(key, 0, min, max);
    }

    /** Tells the hints of options that are read later. */
    public void expectOptions(String... keys) {
        Arrays.stream(keys).forEach(this::option);
    }

    void finish() {
        if (!words.isEmpty()) {
            Word word = take("");
            throw error(
                    word.text() != null
                            ? "unexpected text; join texts with +"
                            : "unexpected \"" + word.written() + "\"" + Hints.nearest(word.written(), asked));
        }
        rejectUnknownOptions();
    }

    private void rejectUnknownOptions() {
        for (String key : options.keySet()) {
            if (!asked.contains(key + "=")) {
                String hint = asked.contains(key) ? "; write " + key + " alone" : Hints.nearest(key + "=", asked);
                throw errorAtKey(key, "unknown option \"" + key + "\"" + hint);
            }
        }
    }
}
