package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ExceptionMode;
import dev.rmx.nucleus.internal.object.Notice;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One statement, ready to run any number of times. */
public sealed interface Step {
    SourceLine line();

    /**
     * A call. In the script, a helper task of this priority makes it.
     *
     * @param label names its result; without one, a failure fails the scenario
     */
    record Invoke(
            SourceLine line, Transfer transfer, @Nullable String label, boolean nowait, int priority) implements Step {}

    /** Needs no call, so the script does it itself. A task first does {@code inTask}, so that it sees what it has caused. */
    record Local(
            SourceLine line, Consumer<Run> action, @Nullable Operation inTask) implements Step {}

    /** A declaration or start in the script. It never waits, so one helper task can make them all, which is quicker. */
    record SetUp(Invoke call) implements Step, Notice {
        @Override
        public SourceLine line() {
            return call.line();
        }
    }

    record Sleep(SourceLine line, Duration duration) implements Step {}

    record Join(SourceLine line) implements Step {}

    record Repeat(SourceLine line, int times, List<Step> body) implements Step {}

    record OnException(SourceLine line, ExceptionMode mode, List<Step> handler) implements Step {}

    /** A call whose label and priority are the statement's remaining words. */
    static Step call(Args args, Operation operation) {
        return invoke(args, (frame, queued) -> queued.accept(operation), false);
    }

    /** Like {@link #call}, for a request that may be {@code nowait}. */
    static Step transfer(Args args, Transfer transfer) {
        return invoke(args, transfer, args.flag("nowait"));
    }

    private static Step invoke(Args args, Transfer transfer, boolean nowait) {
        if (args.scope().inTask && args.word("priority").isPresent()) {
            throw args.errorAtKey("priority", "inside a task, a call has the task's priority; use set-priority");
        }
        int priority = args.integer("priority", Caller.DEFAULT_PRIORITY, 0, 255);
        return new Invoke(args.line(), transfer, args.label(), nowait, priority);
    }
}
