package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.Labels.LabelledCall;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one task, or the script, has to itself: its local names, and its own labelled calls. */
public final class Locals {
    static final String ME = "me";

    private final Labels labels;
    private final @Nullable DeclaredTask task;
    private final Map<String, Object> values = new HashMap<>(4);
    private final Map<String, LabelledCall> calls = new HashMap<>(4);

    /** @param task null for the script and for helpers */
    Locals(Labels labels, @Nullable DeclaredTask task) {
        this.labels = labels;
        this.task = task;
        if (task != null) {
            values.put(ME, (long) Math.max(1, task.copy()));
        }
    }

    Locals copy() {
        Locals copy = new Locals(labels, task);
        copy.values.putAll(values);
        copy.calls.putAll(calls);
        return copy;
    }

    Map<String, Object> values() {
        return Map.copyOf(values);
    }

    Object get(String name) {
        Object value = values.get(name);
        if (value == null) {
            throw new StatementFailure(name + " has not been given a value");
        }
        return value;
    }

    void put(String name, Object value) {
        values.put(name, value);
    }

    LabelledCall begin(String label) {
        LabelledCall call = labels.begin(label);
        calls.put(label, call);
        return call;
    }

    /** What a label means in an expression. */
    @Nullable
    LabelledCall inExpression(String label) {
        return task == null ? labels.latest(label) : calls.get(label);
    }

    /** What a label means to {@code expect} and {@code await}. Copies share their labels, so each looks at its own first. */
    public LabelledCall inStatement(String label) {
        boolean isOwn = task != null && task.copy() > 0 && calls.containsKey(label);
        LabelledCall call = isOwn ? calls.get(label) : labels.latest(label);
        if (call == null) {
            throw new StatementFailure("the call labelled " + label + " has not been made");
        }
        return call;
    }
}
