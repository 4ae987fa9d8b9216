package dev.rmx.lab.internal.scenario;

import dev.rmx.nucleus.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The scenario language with a given set of drivers. */
public final class Language {
    private final Map<String, Dialect> dialects = new LinkedHashMap<>();
    private final Map<String, Verb> verbs = new HashMap<>();
    private final Set<String> statuses = new LinkedHashSet<>();
    private final Set<String> fields =
            new LinkedHashSet<>(List.of("status", "data", "actual", "units", "object", "type", "size", "priority"));

    public Language(List<Dialect> drivers) {
        Arrays.stream(Status.values()).forEach(status -> statuses.add(status.toString()));
        add(Declarations.verbs());
        add(QueueVerbs.verbs());
        add(TaskVerbs.verbs());
        add(ObjectVerbs.verbs());
        add(TerminalVerbs.verbs());
        add(Map.of("expect", Expectations::parse));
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

    Map<String, Dialect> dialects() {
        return dialects;
    }

    Map<String, Verb> verbs() {
        return verbs;
    }

    Set<String> statuses() {
        return statuses;
    }

    Set<String> fields() {
        return fields;
    }
}
