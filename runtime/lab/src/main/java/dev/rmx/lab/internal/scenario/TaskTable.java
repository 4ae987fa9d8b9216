package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.sim.Stage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run's declared tasks, and how far each has got. */
public final class TaskTable {
    private enum State {
        STARTED,
        DONE,
        DELETED
    }

    private final Stage stage;
    private final Map<String, DeclaredTask> declared = new HashMap<>();
    private final Map<String, State> states = new LinkedHashMap<>();

    TaskTable(Stage stage) {
        this.stage = stage;
    }

    synchronized void declare(DeclaredTask task) {
        declared.put(task.name(), task);
    }

    public synchronized void started(String task) {
        states.putIfAbsent(task, State.STARTED);
    }

    synchronized void ended(String task, boolean done) {
        stage.touch("task " + task);
        states.put(task, done ? State.DONE : State.DELETED);
    }

    public synchronized @Nullable DeclaredTask takeIfDone(String task) {
        stage.touch("task " + task);
        return states.remove(task, State.DONE) ? declared.get(task) : null;
    }

    /** Whether a task of this name has run to its end. */
    public synchronized boolean isDone(String name) {
        return states.get(name) == State.DONE;
    }

    public synchronized List<String> unfinished() {
        return states.entrySet().stream()
                .filter(task -> task.getValue() == State.STARTED)
                .map(Map.Entry::getKey)
                .toList();
    }
}
