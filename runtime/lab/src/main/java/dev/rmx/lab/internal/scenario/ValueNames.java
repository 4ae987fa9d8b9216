package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.expression.Names;
import dev.rmx.lab.internal.scenario.expression.Type;
import dev.rmx.lab.internal.scenario.source.Hints;
import dev.rmx.lab.internal.scenario.source.ScenarioError;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that have values in one task, or in the script, as far as it has been read. */
final class ValueNames implements Names {
    private static final Set<String> OPERATORS = Set.of("not", "and", "or");
    private static final Map<String, Type> FIELD_TYPES = Map.of(
            "status", Type.WORD,
            "object", Type.WORD,
            "data", Type.TEXT,
            "actual", Type.NUMBER,
            "units", Type.NUMBER,
            "type", Type.NUMBER,
            "size", Type.NUMBER,
            "priority", Type.NUMBER);

    private final Scope scope;

    /** The script's, if these are a task's. */
    private final @Nullable ValueNames script;

    private final Map<String, Type> locals = new HashMap<>();
    private final LabelUses labels = new LabelUses();

    ValueNames(Scope scope, @Nullable ValueNames script) {
        this.scope = scope;
        this.script = script;
    }

    /** The labels that its calls have, and those that its expressions use. */
    LabelUses labels() {
        return labels;
    }

    /** Checks a name that is to have a value, which expressions must be able to tell from all else. */
    void checkNew(String name, Function<String, ScenarioError> error) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (!name.matches("[\\p{L}_][\\p{L}\\p{Nd}_-]*")) {
            throw error.apply("a name with a value starts with a letter, and has only letters, digits, _ and -");
        } else if (OPERATORS.contains(lower) || lower.equals(Locals.ME)) {
            throw error.apply("\"" + name + "\" has a meaning of its own in expressions; use another name");
        }
    }

    void define(String name, Type type, Function<String, ScenarioError> error) {
        checkNew(name, error);
        if (isVariable(name)) {
            throw error.apply("\"" + name + "\" is a variable; write it with set");
        }
        Type earlier = locals.putIfAbsent(name, type);
        if (earlier != null && !type.canBe(earlier) && !earlier.canBe(type)) {
            throw error.apply("\"" + name + "\" holds " + earlier + ", so it cannot be given " + type);
        }
    }

    boolean isLocal(String word) {
        return locals.containsKey(word);
    }

    @Override
    public boolean isValue(String word) {
        return isLocal(word) || isVariable(word) || isMe(word) || field(word).isPresent();
    }

    private boolean isMe(String word) {
        return script != null && word.equalsIgnoreCase(Locals.ME);
    }

    @Override
    public boolean isVariable(String word) {
        return scope.kindOf(word).equals(Scope.VARIABLE);
    }

    private Optional<Expression.Field> field(String word) {
        int dot = word.lastIndexOf('.');
        String field = word.substring(dot + 1).toLowerCase(Locale.ROOT);
        return dot > 0 && scope.language().fields().contains(field)
                ? Optional.of(new Expression.Field(
                        FIELD_TYPES.getOrDefault(field, Type.DRIVER_FIELD), word.substring(0, dot), field))
                : Optional.empty();
    }

    @Override
    public Expression value(String word, Function<String, ScenarioError> error) {
        Type type = locals.get(word);
        Optional<Expression.Field> field = field(word);
        if (type != null) {
            return new Expression.Local(type, word);
        } else if (isMe(word)) {
            return new Expression.Local(Type.NUMBER, Locals.ME);
        } else if (field.isPresent()) {
            if (script == null) {
                scope.labels().use(field.get().label(), "no call is labelled", List.of(), error);
            } else {
                labels.use(field.get().label(), "no call of this task is labelled", List.of(), error);
            }
            return field.get();
        }
        return scope.language()
                .status(word)
                .filter(status -> status.contains("$"))
                .map(status -> (Expression) new Expression.Constant(Type.WORD, status))
                .orElseThrow(() -> error.apply(whyNoValue(word)));
    }

    String whyNoValue(String word) {
        String quoted = "\"" + word + "\"";
        int dot = word.lastIndexOf('.');
        if (word.equalsIgnoreCase(Locals.ME)) {
            return "me is a task's number, so it can stand only inside a task";
        } else if (OPERATORS.contains(word.toLowerCase(Locale.ROOT))) {
            return "expected a number or a name, not " + quoted;
        } else if (script != null && script.isLocal(word)) {
            return quoted + " is the script's alone; to share it, declare it as a variable";
        } else if (!scope.kindOf(word).isEmpty()) {
            return quoted + " is a " + scope.kindOf(word) + ", which has no value";
        } else if (scope.labels().isDefined(word)) {
            return quoted + " is a label; name a field of its result, as in " + word + ".status";
        } else if (word.matches("-?\\d+\\.\\d+")) {
            return "expected a whole number";
        } else if (Stream.of(word.split("[-/]", -1)).allMatch(part -> part.matches("\\d*") || isValue(part))) {
            return "unknown name " + quoted + "; a - or / needs a blank on each side, since names may have them";
        } else if (dot > 0) {
            String field = word.substring(dot + 1);
            return "unknown field \"" + field + "\""
                    + Hints.nearest(field, scope.language().fields());
        }
        List<String> known = Stream.of(
                        locals.keySet(),
                        scope.namesOf(Scope.VARIABLE),
                        scope.language().statuses())
                .flatMap(Collection::stream)
                .toList();
        String hint = Hints.nearest(word, known);
        return "unknown name " + quoted
                + (hint.isEmpty() ? "; declare it before this line, with variable or let" : hint);
    }

    @Override
    public void checkIndex(String variable, boolean hasIndex, Function<String, ScenarioError> error) {
        scope.checkIndex(variable, hasIndex, error);
    }

    @Override
    public void checkWord(String field, String word, Function<String, ScenarioError> error) {
        if (field.equals("status") && scope.language().status(word).isEmpty()) {
            throw error.apply("unknown status " + word
                    + Hints.nearest(word, scope.language().statuses()));
        }
    }
}
