package dev.rmx.lab.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.internal.screen.Screen;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names and labels of a scenario, as one statement sees them. */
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

    /** What all the statements of a file share. It does not change once the file has been read. */
    private static final class FileNames {
        final Map<String, Name> names = new LinkedHashMap<>();
        final Set<String> withCopies = new HashSet<>();
        final Map<String, Supplier<Screen>> screens = new LinkedHashMap<>();
        final LabelUses labels = new LabelUses();
        final Set<String> tasks = new HashSet<>();
    }

    static final String ROOT = "root";
    static final String VARIABLE = "variable";

    private static final Name ROOT_JOB = new Name(ROOT, "job", 0, null, "");
    private static final int FIRST_READING = Integer.MAX_VALUE;

    private final Language language;
    private final FileNames file;
    private final ValueNames values;
    private final boolean isInTask;
    private final int depth;

    /** The line of a statement that is being read again, with its values in place. It declares nothing anew. */
    private final int rereadLine;

    /** @param tasks all that the file declares, and whether each has copies, since a task may name a later one */
    Scope(Language language, Map<String, Boolean> tasks) {
        this.language = language;
        file = new FileNames();
        file.tasks.addAll(tasks.keySet());
        tasks.keySet().stream().filter(tasks::get).forEach(file.withCopies::add);
        values = new ValueNames(this, null);
        isInTask = false;
        depth = 0;
        rereadLine = FIRST_READING;
    }

    private Scope(Scope outer, ValueNames values, boolean isInTask, int depth, int rereadLine) {
        this.language = outer.language;
        this.file = outer.file;
        this.values = values;
        this.isInTask = isInTask;
        this.depth = depth;
        this.rereadLine = rereadLine;
    }

    Scope inBlock() {
        return new Scope(this, values, isInTask, depth + 1, rereadLine);
    }

    Scope inTask() {
        return new Scope(this, new ValueNames(this, values), true, depth, rereadLine);
    }

    Scope forRereading(SourceLine line) {
        return new Scope(this, values, isInTask, depth, line.number());
    }

    boolean isRereading() {
        return rereadLine != FIRST_READING;
    }

    public Language language() {
        return language;
    }

    public boolean isInTask() {
        return isInTask;
    }

    int depth() {
        return depth;
    }

    ValueNames values() {
        return values;
    }

    LabelUses labels() {
        return file.labels;
    }

    /** Takes the next word as a new name. Declare it once the statement's other names are resolved. */
    public String newName(Args args) {
        checkDeclarable(args::error);
        String name = args.nextPlainWord("a name");
        checkUnused(name, args::error);
        return name;
    }

    void checkDeclarable(Function<String, ScenarioError> error) {
        if (depth > 0) {
            throw error.apply("a declaration cannot stand inside a task or any other block");
        }
    }

    void checkUnused(String name, Function<String, ScenarioError> error) {
        Name earlier = find(name);
        if (earlier != null && earlier.line() > 0) {
            throw error.apply("\"" + name + "\" already names the " + earlier.kind() + " of line " + earlier.line());
        }
    }

    public void declare(Name name) {
        if (!isRereading()) {
            file.names.put(name.name(), name);
        }
    }

    public void declare(Name name, boolean hasCopies) {
        declare(name);
        if (hasCopies && !isRereading()) {
            file.withCopies.add(name.name());
        }
    }

    /** Says how to model a terminal's display in drawings. */
    public void modelScreen(String terminal, Supplier<Screen> model) {
        if (!isRereading()) {
            file.screens.put(terminal, model);
        }
    }

    Map<String, Supplier<Screen>> screens() {
        return file.screens;
    }

    int size() {
        return file.names.size();
    }

    /** How many terminals of this driver have been declared. */
    public int count(Dialect dialect) {
        return (int) file.names.values().stream()
                .filter(n -> n.kind().equals("terminal") && n.dialect() == dialect && n.line() < rereadLine)
                .count();
    }

    private @Nullable Name find(String word) {
        Name name = file.names.get(word);
        return name != null && name.line() < rereadLine ? name : word.equals(ROOT) ? ROOT_JOB : null;
    }

    /** Empty if nothing has this name. */
    String kindOf(String word) {
        Name name = find(word);
        return name == null ? "" : name.kind();
    }

    boolean isObject(String word) {
        return find(word) != null ? !kindOf(word).equals(VARIABLE) : file.tasks.contains(word);
    }

    /** Of one kind; with no kind, of any. */
    List<String> namesOf(String kind) {
        return file.names.values().stream()
                .filter(each -> kind.isEmpty() || each.kind().equals(kind))
                .map(Name::name)
                .toList();
    }

    /** @param mayBeAll whether a name that has copies may stand without an index */
    Name resolve(String written, String kind, boolean mayBeAll, Function<String, ScenarioError> error) {
        int bracket = written.indexOf('[');
        String word = bracket < 0 ? written : written.substring(0, bracket).strip();
        Name name = find(word);
        if (name == null && isInTask && file.tasks.contains(word)) {
            name = new Name(word, "task", 0, null, "");
        }
        if (name == null) {
            String hint = file.tasks.contains(word) ? "" : Hints.nearest(word, namesOf(kind));
            throw error.apply("unknown " + (kind.isEmpty() ? "name" : kind) + " \"" + word + "\""
                    + (hint.isEmpty() ? "; declare it before this line" : hint));
        }
        if (kind.isEmpty() ? name.kind().equals(VARIABLE) : !name.kind().equals(kind)) {
            throw error.apply(
                    "\"" + word + "\" is a " + name.kind() + ", not " + (kind.isEmpty() ? "an object" : "a " + kind));
        }
        if (bracket >= 0 || !mayBeAll) {
            checkIndex(word, bracket >= 0, error);
        }
        return new Name(written, name.kind(), name.line(), name.dialect(), name.terminal());
    }

    void checkIndex(String name, boolean hasIndex, Function<String, ScenarioError> error) {
        if (hasIndex != file.withCopies.contains(name)) {
            throw error.apply("\"" + name + "\" has "
                    + (hasIndex ? "no copies, so it takes no index" : "copies; say which, as in " + name + "[1]"));
        }
    }

    String defineLabel(String label) {
        if (!isRereading()) {
            file.labels.define(label);
            values.labels().define(label);
        }
        return label;
    }

    /** Takes the next word as a label, which some call in the file must have. */
    public String useLabel(Args args, Collection<String> orKeywords) {
        String label = args.nextPlainWord("a label");
        if (!isRereading()) {
            file.labels.use(label, "no call is labelled", orKeywords, args.errorHere());
        }
        return label;
    }
}
