package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.expression.Condition;
import dev.rmx.lab.internal.scenario.expression.Expression;
import dev.rmx.lab.internal.scenario.source.SourceLine;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.ExceptionMode;
import dev.rmx.nucleus.internal.object.Notice;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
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
            SourceLine line, Transfer transfer, @Nullable String label, boolean nowait, int priority) implements Step {
        /** A call that the runtime makes for a statement, with no label and no priority of its own. */
        public static Invoke of(SourceLine line, Operation operation) {
            return new Invoke(line, Transfer.of(operation), null, false, Caller.DEFAULT_PRIORITY);
        }
    }

    /** Needs no call, so the script does it itself. A task first does {@code inTask}, so that it sees what it has caused. */
    record Direct(
            SourceLine line,
            BiConsumer<Run, Locals> action,
            @Nullable Operation inTask) implements Step {}

    /** A declaration or start in the script. It never waits, so one helper task can make them all, which is quicker. */
    record SetUp(Invoke call) implements Step, Notice {
        @Override
        public SourceLine line() {
            return call.line();
        }
    }

    record Sleep(SourceLine line, Duration duration) implements Step {}

    record Join(SourceLine line) implements Step {}

    record OnException(SourceLine line, ExceptionMode mode, List<Step> handler) implements Step {}

    /** What is left of a {@code set} once its index and value have been worked out. */
    record Write(SourceLine line, String variable, long value) implements Step {}

    record Atomic(SourceLine line, List<Step> body) implements Step {}

    record WaitUntil(SourceLine line, Condition condition) implements Step {}

    /** @param copies 0 for a single variable */
    record DeclareVariable(SourceLine line, String name, int copies, long value) implements Step {}

    /** An {@code always}, or else a {@code sometimes}. */
    record Property(SourceLine line, boolean isAlways, Condition condition) implements Step {}

    /** Works out expressions and does nothing else with other actors, so {@link ControlFlow} runs it for everyone. */
    sealed interface Evaluating extends Step {}

    record Let(SourceLine line, String name, Expression value) implements Evaluating {}

    record Choose(SourceLine line, String name, Expression least, Expression most) implements Evaluating {}

    record Assert(SourceLine line, Condition condition) implements Evaluating {}

    record If(SourceLine line, Condition condition, List<Step> then, List<Step> otherwise) implements Evaluating {}

    record While(SourceLine line, Condition condition, List<Step> body) implements Evaluating {}

    record Repeat(SourceLine line, Expression times, List<Step> body) implements Evaluating {}

    /** A statement with expressions among its words. Their values make the statement that is run. */
    record Computed(SourceLine line, List<Expression> operands, Function<List<Object>, Step> withValues)
            implements Evaluating {}

    /** A call whose label and priority are the statement's remaining words. */
    static Step call(Args args, Operation operation) {
        return invoke(args, Transfer.of(operation), false);
    }

    /** Like {@link #call}, for a request that may be {@code nowait}. */
    static Step transfer(Args args, Transfer transfer) {
        return invoke(args, transfer, args.flag("nowait"));
    }

    private static Step invoke(Args args, Transfer transfer, boolean nowait) {
        if (args.scope().isInTask() && args.word("priority").isPresent()) {
            throw args.errorAtKey("priority", "inside a task, a call has the task's priority; use set-priority");
        }
        int priority = args.integer("priority", Caller.DEFAULT_PRIORITY, 0, 255);
        return new Invoke(args.line(), transfer, args.label(), nowait, priority);
    }
}
