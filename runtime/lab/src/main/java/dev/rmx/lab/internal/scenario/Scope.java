package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names and labels of a scenario, as far as it has been read. */
public final class Scope {
    /**
     * @param kind the keyword that declared it
     * @param dialect for a terminal or connection, its driver's
     * @param terminal for a connection, its terminal's name; otherwise empty
     */
    public record Name(
            String name, String kind, int line, @Nullable Dialect dialect, String terminal) {
        public Dialect driver() {
            return requireNonNull(dialect);
        }
    }

    static final String ROOT = "root";

    private final Language language;
    private final Map<String, Name> names = new LinkedHashMap<>();
    private final Set<String> laterTasks;
    private final Set<String> labels = new HashSet<>();
    private final Map<String, Supplier<ScenarioError>> labelsUsed = new LinkedHashMap<>();
    private final Map<String, Supplier<Screen>> screens = new LinkedHashMap<>();

    boolean inTask;
    int depth;

    Scope(Language language, Set<String> allTasks) {
        this.language = language;
        this.laterTasks = allTasks;
        names.put(ROOT, new Name(ROOT, "job", 0, null, ""));
    }

    public Language language() {
        return language;
    }

    /** Takes the next word as a new name. Declare it once the statement's other names are resolved. */
    public String newName(Args args) {
        if (inTask || depth > 0) {
            throw args.error("a declaration cannot stand inside a task or a repeat");
        }
        String name = args.nextWord("a name");
        Name earlier = names.get(name);
        if (earlier != null && earlier.line() > 0) {
            throw args.error("\"" + name + "\" already names the " + earlier.kind() + " of line " + earlier.line());
        }
        return name;
    }

    public void declare(Name name) {
        names.put(name.name(), name);
    }

    int size() {
        return names.size();
    }

    /** How many terminals of this driver have been declared. */
    public int count(Dialect dialect) {
        return (int) names.values().stream()
                .filter(n -> n.kind().equals("terminal") && n.dialect() == dialect)
                .count();
    }

    /** How to model each terminal's display. */
    Map<String, Supplier<Screen>> screens() {
        return screens;
    }

    Name resolve(String word, String kind, Function<String, ScenarioError> error) {
        Name name = names.get(word);
        if (name == null && inTask && laterTasks.contains(word)) {
            name = new Name(word, "task", 0, null, "");
        }
        if (name == null) {
            List<String> known = names.values().stream()
                    .filter(each ->
                            each.line() > 0 && (kind.isEmpty() || each.kind().equals(kind)))
                    .map(Name::name)
                    .toList();
            String hint = known.isEmpty() || laterTasks.contains(word)
                    ? "; declare it before this line"
                    : Hints.nearest(word, known);
            throw error.apply("unknown " + (kind.isEmpty() ? "name" : kind) + " \"" + word + "\"" + hint);
        }
        if (!kind.isEmpty() && !name.kind().equals(kind)) {
            throw error.apply("\"" + word + "\" is a " + name.kind() + ", not a " + kind);
        }
        return name;
    }

    String defineLabel(String label) {
        labels.add(label);
        return label;
    }

    /** Takes the next word as a label, which some call in the file must have. */
    String useLabel(Args args, Collection<String> orKeywords) {
        String label = args.nextWord("a label");
        Function<String, ScenarioError> error = args.errorHere();
        labelsUsed.putIfAbsent(
                label,
                () -> error.apply("no call is labelled \"" + label + "\""
                        + Hints.nearest(
                                label,
                                Stream.concat(labels.stream(), orKeywords.stream())
                                        .toList())));
        return label;
    }

    void checkLabels() {
        labelsUsed.forEach((label, error) -> {
            if (!labels.contains(label)) {
                throw error.get();
            }
        });
    }
}
