package dev.rmx.lab.internal.check;

import dev.rmx.lab.internal.sim.Deliberate;
import dev.rmx.lab.internal.sim.Node;
import dev.rmx.lab.internal.sim.Throwables;
import dev.rmx.lab.internal.sim.Verdict;
import dev.rmx.lab.internal.sim.Watcher;
import dev.rmx.nucleus.Token;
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
    private final Consumer<String> report = this::violation;
    private final List<Checker> checkers = new ArrayList<>();
    private final AnswerChecker answers = added(new AnswerChecker(report));
    private final MessageChecker messages = added(new MessageChecker(report));
    private final UnitChecker units = added(new UnitChecker(report));
    private final GrantChecker grants = added(new GrantChecker(report));
    private final OrderChecker order = added(new OrderChecker(report, queues));
    private final ServableWaiterChecker servableWaiters = added(new ServableWaiterChecker(report, queues));
    private final RaiseChecker raises = added(new RaiseChecker(report, queues));
    private final HalfDuplexChecker halfDuplex = added(new HalfDuplexChecker(report));
    private final LockOrderChecker lockOrder = added(new LockOrderChecker(report));
    private final HolderChecker holders = added(new HolderChecker(report));
    private final @Nullable DeadlockChecker deadlocks;
    private final List<Class<? extends Throwable>> allowedCrashes = new ArrayList<>(0);
    private @Nullable TimeLimitChecker timeLimits;
    private Observer also = event -> {};
    private @Nullable String violation;

    /** @param deadlocks whether a cycle left at the end is a violation, which in a single run it is not */
    public Checkers(boolean deadlocks) {
        this.deadlocks = deadlocks ? added(new DeadlockChecker(report)) : null;
    }

    private <C extends Checker> C added(C checker) {
        checkers.add(checker);
        return checker;
    }

    /** Checks time limits too, against this clock. */
    public synchronized void clock(LongSupplier nanos) {
        timeLimits = added(new TimeLimitChecker(report, nanos));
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
        Token source = event.source();
        queues.on(source, event);
        // By name, since a loop's calls cannot be inlined, and would add a tenth to each schedule.
        answers.on(source, event);
        messages.on(source, event);
        units.on(source, event);
        grants.on(source, event);
        order.on(source, event);
        servableWaiters.on(source, event);
        raises.on(source, event);
        halfDuplex.on(source, event);
        lockOrder.on(source, event);
        holders.on(source, event);
        if (deadlocks != null) {
            deadlocks.on(source, event);
        }
        if (timeLimits != null) {
            timeLimits.on(source, event);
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
