package dev.rmx.nucleus.internal.object;

import akka.actor.Cancellable;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Command;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An object's actions that are set to run later, on its own actor. */
public final class Alarms {
    /** The message by which an alarm comes due. */
    public static final class Due implements Notice, Alarm {
        private @Nullable Cancellable timer;
        private @Nullable Runnable action;

        private Due(Runnable action) {
            this.action = action;
        }

        void run() {
            if (action != null) {
                action.run();
            }
        }

        @Override
        public void cancel() {
            action = null;
            if (timer != null) {
                timer.cancel();
            }
        }

        @Override
        public String toString() {
            return "Due";
        }
    }

    /** Akka refuses a delay of more than 2^31 of its ticks, which can be as short as 1 ms. Longer ones go in stages. */
    private static final Duration LONGEST_STAGE = Duration.ofDays(24);

    private final ActorContext<Command> context;

    Alarms(ActorContext<Command> context) {
        this.context = context;
    }

    /** Runs the action after the delay. Once cancelled it never runs, even if already due. */
    public Alarm after(Duration delay, Runnable action) {
        Due due = new Due(action);
        if (delay.isZero()) {
            context.getSelf().tell(due);
        } else {
            schedule(due, delay);
        }
        return due;
    }

    private void schedule(Due due, Duration delay) {
        if (delay.compareTo(LONGEST_STAGE) <= 0) {
            due.timer = context.scheduleOnce(delay, context.getSelf(), due);
        } else {
            Due stage = new Due(() -> {
                if (due.action != null) {
                    schedule(due, delay.minus(LONGEST_STAGE));
                }
            });
            due.timer = context.scheduleOnce(LONGEST_STAGE, context.getSelf(), stage);
        }
    }
}
