package dev.rmx.lab;

import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.scenario.Run;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Stage;
import dev.rmx.lab.internal.trace.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The calls that clients make on one lock, queue or other object, from {@link Lab#history}. The schedule fails unless
 * they are linearizable: each could have taken effect at one moment between its beginning and its end, and given its
 * result there. Record from the test, an actor or a task.
 *
 * @param <S> the sequential model
 */
public final class History<S> {
    /** A call that has begun. If it is never ended or cancelled, it may have taken effect or not. */
    public final class Entry<R> {
        private final Span<S> begun;
        private boolean isOver;

        private Entry(Span<S> begun) {
            this.begun = begun;
        }

        /** The client has its result. */
        public void end(@Nullable R result) {
            close("ends", result == null ? "" : " with " + Values.show(result));
            calls.put(begun.begin(), new Span<>(begun.client(), begun.operation(), begun.begin(), time, result));
        }

        /** The client has learned that a call with no result is done. */
        public void end() {
            end(null);
        }

        /** The client has learned that the call did not take effect, and never will. A time limit alone does not show that. */
        public void cancel() {
            close("cancels", "");
            calls.remove(begun.begin());
        }

        private void close(String verb, String result) {
            if (isOver) {
                throw new IllegalStateException(
                        begun.client() + "'s " + begun.operation() + " on " + name + " has already ended");
            }
            isOver = true;
            stage.touch(resource);
            tell(begun.client(), verb + " " + begun.operation() + result);
        }
    }

    private static final int MOST_POINTS = 500_000;

    private final String name;
    private final String resource;
    private final S initial;
    private final Stage stage;
    private final Run.Narrator narrator;
    private final Map<Integer, Span<S>> calls = new TreeMap<>();
    private int time;

    History(String name, S initial, Stage stage, Run.Narrator narrator) {
        this.name = requireNonNull(name, "name");
        this.resource = "history " + name;
        this.initial = requireNonNull(initial, "model");
        this.stage = stage;
        this.narrator = narrator;
    }

    /** Call this before the request is sent. */
    public <R> Entry<R> begin(String client, Operation<S, R> operation) {
        requireNonNull(client, "client");
        requireNonNull(operation, "operation");
        // The verdict depends on which ends come before which beginnings, so an exhaustive search must try both orders.
        stage.touchToRead(resource);
        tell(client, "begins " + operation);
        Span<S> call = new Span<>(client, operation, time, Span.OPEN, null);
        calls.put(time, call);
        return new Entry<>(call);
    }

    private void tell(String client, String what) {
        narrator.deed(name + " " + ++time + ": " + client + " " + what);
    }

    void check() {
        List<Span<S>> all = new ArrayList<>(calls.values());
        switch (Linearizer.check(initial, all, MOST_POINTS + all.size())) {
            case EXPLAINED -> {}
            case UNEXPLAINED ->
                throw new StatementFailure(name + " is not linearizable: " + Explanation.of(initial, all));
            case TOO_MANY_ORDERS ->
                throw new StatementFailure(name + " could not be checked: its " + all.size()
                        + " calls have too many orders. This shows no bug; let fewer calls overlap or stay open");
        }
    }
}
