package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The scenario language with a given set of drivers. */
public final class Language {
    /** Reads the line that opens a task block, and asks for the block once it has taken its own words. */
    public interface TaskDeclaration {
        Step parse(Args args, Supplier<List<Step>> body);
    }

    private final Map<String, Dialect> dialects = new LinkedHashMap<>();
    private final Map<String, Verb> verbs = new HashMap<>();
    private final Set<String> statuses = new LinkedHashSet<>();
    private final Set<String> fields =
            new LinkedHashSet<>(List.of("status", "data", "actual", "units", "object", "type", "size", "priority"));

    private final TaskDeclaration tasks;

    /** @param common the statements that need no particular driver */
    public Language(List<Map<String, Verb>> common, TaskDeclaration tasks, List<Dialect> drivers) {
        this.tasks = tasks;
        Arrays.stream(Status.values()).forEach(status -> statuses.add(status.toString()));
        common.forEach(this::add);
        for (Dialect dialect : drivers) {
            dialects.put(dialect.driver(), dialect);
            add(dialect.verbs());
            statuses.addAll(dialect.statuses());
            fields.addAll(dialect.fields());
        }
    }

    private void add(Map<String, Verb> more) {
        more.forEach((keyword, verb) -> {
            if (verbs.put(keyword, verb) != null) {
                throw new IllegalStateException("two statements are called " + keyword);
            }
        });
    }

    /** @throws ScenarioError at the first mistake */
    public Scenario parse(String file, String text) {
        return new Parser(this, file, text).parse();
    }

    TaskDeclaration tasks() {
        return tasks;
    }

    public Map<String, Dialect> dialects() {
        return dialects;
    }

    Map<String, Verb> verbs() {
        return verbs;
    }

    /** The status that this word names, in any case. */
    public Optional<String> status(String word) {
        return statuses.stream().filter(word::equalsIgnoreCase).findFirst();
    }

    public Set<String> statuses() {
        return statuses;
    }

    public Set<String> fields() {
        return fields;
    }
}
