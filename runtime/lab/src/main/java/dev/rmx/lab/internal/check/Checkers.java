package dev.rmx.lab.internal.check;

import dev.rmx.lab.internal.sim.Deliberate;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.event.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** All the checkers of one run. Real threads report at once, so it is synchronized; it keeps the first violation. */
public final class Checkers implements Watcher {
    private final Queues queues = new Queues();
    private final List<Checker> checkers = new ArrayList<>();
    private final List<Class<? extends Throwable>> allowedCrashes = new ArrayList<>(0);
    private Observer also = event -> {};
    private @Nullable String violation;

    /** @param deadlocks whether a cycle left at the end is a violation, which in a single run it is not */
    public Checkers(boolean deadlocks) {
        Consumer<String> report = this::violation;
        checkers.addAll(List.of(
                new AnswerChecker(report),
                new MessageChecker(report),
                new UnitChecker(report),
                new GrantChecker(report),
                new OrderChecker(report, queues),
                new ServableWaiterChecker(report, queues),
                new RaiseChecker(report, queues),
                new HalfDuplexChecker(report),
                new LockOrderChecker(report),
                new HolderChecker(report)));
        if (deadlocks) {
            checkers.add(new DeadlockChecker(report));
        }
    }

    /** Checks time limits too, against this clock. */
    public synchronized void clock(LongSupplier nanos) {
        checkers.add(new TimeLimitChecker(this::violation, nanos));
    }

    /** Nothing more can run until time passes or the program goes on. */
    public synchronized void onSettled() {
        checkers.forEach(Checker::onSettled);
    }

    /** Passes each event on to this observer. */
    public synchronized void alsoTell(Observer observer) {
        also = observer;
    }

    @Override
    public synchronized void on(Event event) {
        also.on(event);
        if (event instanceof Event.Crashed crashed) {
            crashed(event.source().describe(), crashed.cause());
        } else if (event instanceof Event.TaskEnded ended && ended.failure() != null) {
            crashed(event.source().describe(), ended.failure());
        }
        queues.on(event);
        for (Checker checker : checkers) {
            checker.on(event);
        }
    }

    @Override
    public synchronized void onCrash(Node actor, Throwable cause) {
        crashed("actor " + actor.name(), cause);
    }

    @Override
    public synchronized void onCrashAllowed(Class<? extends Throwable> kind) {
        allowedCrashes.add(kind);
    }

    private void crashed(String who, Throwable cause) {
        if (!(cause instanceof Deliberate) && allowedCrashes.stream().noneMatch(kind -> kind.isInstance(cause))) {
            violation("crash: " + who + " threw " + Throwables.describe(cause));
        }
    }

    public synchronized boolean hasViolation() {
        return violation != null;
    }

    private void violation(String problem) {
        if (violation == null) {
            violation = problem;
        }
    }

    /** The verdict, with any violation. One seen during the run outranks a broken expectation, whose cause it may be. */
    public synchronized Verdict judge(Verdict verdict, String place) {
        if (violation == null && verdict.failure() == null) {
            onSettled();
            checkers.forEach(Checker::atRest);
        }
        return judgeSoFar(verdict, place);
    }

    /** The same for a run that may not have come to rest. */
    public synchronized Verdict judgeSoFar(Verdict verdict, String place) {
        return violation == null
                ? verdict
                : new Verdict(new Verdict.Failure(place, violation), verdict.outcome(), verdict.warnings());
    }
}
