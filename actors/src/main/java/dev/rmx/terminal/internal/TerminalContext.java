package dev.rmx.terminal.internal;

import dev.rmx.nucleus.internal.object.Alarms;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.OutgoingCalls;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Reporter;
import dev.rmx.terminal.Terminal;

/** What a driver may use of its terminal. */
public record TerminalContext<T extends Terminal>(ObjectActor<T> actor, LinePort line, KeyIntake keys) {
    public T token() {
        return actor.token;
    }

    public JobContext job() {
        return actor.job;
    }

    public Replies replies() {
        return actor.replies;
    }

    public Reporter events() {
        return actor.events;
    }

    public OutgoingCalls calls() {
        return actor.calls();
    }

    public Alarms alarms() {
        return actor.alarms();
    }

    public boolean isLive() {
        return actor.isLive();
    }
}
