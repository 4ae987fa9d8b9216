package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.StatementFailure;
import dev.rmx.lab.internal.sim.Stage;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a task, the script or an atomic block has got to, and the statements that only compute or steer. */
final class ControlFlow {
    private static final class Block {
        final List<Step> steps;

        /** The statement that opened it. */
        final @Nullable Step opener;

        long roundsLeft;
        int next;

        Block(List<Step> steps, long rounds, @Nullable Step opener) {
            this.steps = steps;
            this.roundsLeft = rounds;
            this.opener = opener;
        }
    }

    private final Stage stage;
    private final Locals locals;
    private final ArrayDeque<Block> blocks = new ArrayDeque<>(2);

    ControlFlow(Stage stage, Locals locals, List<Step> steps) {
        this.stage = stage;
        this.locals = locals;
        enter(steps, null);
    }

    void enter(List<Step> steps, @Nullable Step opener) {
        blocks.push(new Block(steps, 1, opener));
    }

    boolean isInHandler() {
        return blocks.stream().anyMatch(block -> block.opener instanceof Step.OnException);
    }

    /** The next statement, or null at the end. A {@code while} comes again after its body. */
    @Nullable
    Step next() {
        for (Block block = blocks.peek(); block != null; block = blocks.peek()) {
            if (block.roundsLeft > 0 && !block.steps.isEmpty()) {
                Step step = block.steps.get(block.next);
                if (++block.next == block.steps.size()) {
                    block.next = 0;
                    block.roundsLeft--;
                }
                return step;
            } else if (blocks.pop().opener instanceof Step.While loop) {
                return loop;
            }
        }
        return null;
    }

    /** Whether the statement run last was this loop, and its condition held. */
    boolean hasEntered(Step.While loop) {
        return !blocks.isEmpty() && blocks.element().opener == loop;
    }

    /**
     * Changes nothing until it has all its values, so it may be called again if one had to be fetched.
     *
     * @return the statement to run in its place, if there is one
     */
    @Nullable
    Step run(Step.Evaluating step, Evaluation values) {
        try {
            if (step instanceof Step.Computed computed) {
                return computed.withValues()
                        .apply(computed.operands().stream()
                                .map(operand -> operand.evaluate(values))
                                .toList());
            }
            steer(step, values);
            return null;
        } catch (StatementFailure failure) {
            throw new StatementFailure(values.explain(failure.getMessage()));
        }
    }

    private void steer(Step.Evaluating step, Evaluation values) {
        if (step instanceof Step.Let let) {
            locals.put(let.name(), let.value().evaluate(values));
        } else if (step instanceof Step.Choose choose) {
            locals.put(
                    choose.name(),
                    choose(choose.least().number(values), choose.most().number(values)));
        } else if (step instanceof Step.Assert check) {
            if (!check.condition().holds(values)) {
                throw new StatementFailure("assert " + check.condition().source());
            }
        } else if (step instanceof Step.If branch) {
            enter(branch.condition().holds(values) ? branch.then() : branch.otherwise(), step);
        } else if (step instanceof Step.While loop) {
            if (loop.condition().holds(values)) {
                enter(loop.body(), step);
            }
        } else if (step instanceof Step.Repeat repeat) {
            long times = repeat.times().number(values);
            if (times < 0) {
                throw new StatementFailure("cannot repeat " + times + " times");
            }
            blocks.push(new Block(repeat.body(), times, step));
        }
    }

    private long choose(long least, long most) {
        problemWithRange(least, most).ifPresent(problem -> {
            throw new StatementFailure(problem);
        });
        return least == most ? least : least + stage.choose((int) (most - least) + 1);
    }

    static Optional<String> problemWithRange(long least, long most) {
        if (least > most) {
            return Optional.of("there is no number from " + least + " to " + most + " to choose");
        }
        return Long.compareUnsigned(most - least, Limits.CHOICES) < 0
                ? Optional.empty()
                : Optional.of("there are more numbers to choose from than the limit of 1,000,000");
    }
}
