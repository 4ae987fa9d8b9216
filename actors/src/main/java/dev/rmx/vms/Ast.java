package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

/** An asynchronous system trap, as a message. */
public sealed interface Ast {
    /** A request has ended. {@code parameter} is the one given to its $QIO. */
    record Completion(Ticket ticket, long parameter, IoStatusBlock result) implements Ast {
        public Completion {
            requireNonNull(ticket, "ticket");
            requireNonNull(result, "result");
        }
    }

    /**
     * A watched key was typed, or the line hung up.
     *
     * @param key 0 at a hang-up
     * @param status SS$_NORMAL for a key, otherwise SS$_HANGUP
     */
    record Attention(VmsChannel channel, AstTrigger trigger, int key, VmsStatus status) implements Ast {
        public Attention {
            requireNonNull(channel, "channel");
            requireNonNull(trigger, "trigger");
            requireNonNull(status, "status");
        }
    }
}
