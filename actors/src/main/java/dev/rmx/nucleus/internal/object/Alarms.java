package dev.rmx.nucleus.internal.object;

import akka.actor.Cancellable;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Command;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An object's actions that are set to run later, on its own actor. */
public final class Alarms {
    /** The message by which an alarm comes due. */
    public static final class Due implements Notice {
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
        public String toString() {
            return "Due";
        }
    }

    private final ActorContext<Command> context;

    Alarms(ActorContext<Command> context) {
        this.context = context;
    }

    /** Runs the action after the delay. Once cancelled it never runs, even if already due. */
    public Alarm after(Duration delay, Runnable action) {
        Due due = new Due(action);
        if (delay.isZero()) {
            context.getSelf().tell(due);
            return () -> due.action = null;
        }
        Cancellable timer = context.scheduleOnce(delay, context.getSelf(), due);
        return () -> {
            due.action = null;
            timer.cancel();
        };
    }
}
