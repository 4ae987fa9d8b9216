package dev.rmx.lab.internal.sim;

import java.util.ArrayDeque;

/** What one sender has sent to one receiver and has not been delivered. Only its oldest letter can go next. */
public final class Channel {
    public enum Kind {
        MESSAGE,
        /** An actor runs its set-up. */
        SETUP,
        STOP,
        /** Any other system message: a failure, a restart, a child's end. */
        SYSTEM,
        /** An actor takes the next message that is already in its mailbox. */
        MAILBOX,
        TIMER,
        CALLBACK,
        /** Nothing is in flight, and the run goes on without a fault. */
        REST,
        CLOCK_JUMP,
        DROP,
        DUPLICATE,
        CRASH,
        PARTITION,
        HEAL;

        public boolean isFault() {
            return compareTo(DROP) >= 0;
        }
    }

    /**
     * @param payload an Akka envelope, a stop, a timer to fire or a callback to run
     * @param cause the choice after which it was sent, or -1 for the script
     * @param sentAt the step in which it was sent, counted from 0 over all deliveries, forced ones too
     */
    record Letter(Object payload, int cause, int sentAt) {}

    private final int id;
    private final Node sender;
    private final Node receiver;

    final ArrayDeque<Letter> letters = new ArrayDeque<>(2);

    /** Its place in the list of choices, or -1. */
    int position = -1;

    /** Free for the strategy to use during one run. */
    public double priority = Double.NaN;

    Channel(int id, Node sender, Node receiver) {
        this.id = id;
        this.sender = sender;
        this.receiver = receiver;
    }

    /** Counts the channels of a run in order of creation. */
    public int id() {
        return id;
    }

    public Kind kind() {
        Object payload = letters.element().payload();
        if (isEarlyTimeout()) {
            return Kind.CLOCK_JUMP;
        } else if (payload instanceof akka.dispatch.Envelope) {
            return Kind.MESSAGE;
        }
        return payload instanceof VirtualScheduler.Timer
                ? Kind.TIMER
                : payload instanceof Runnable ? Kind.CALLBACK : Kind.STOP;
    }

    /** Whether a schedule can do without this step: a fault, or a jump of the clock. */
    public boolean isOptional() {
        return isEarlyTimeout() || kind().isFault();
    }

    public Node sender() {
        return sender;
    }

    public Node receiver() {
        return receiver;
    }

    /** The choice, counted from 0, after which the next letter was sent; -1 if the script sent it. */
    public int cause() {
        return letters.element().cause();
    }

    /** The step in which the next letter was sent. */
    public int sentAt() {
        return letters.element().sentAt();
    }

    /** The next letter's message, as its sender wrote it. */
    public Object message() {
        Object payload = letters.element().payload();
        return payload instanceof akka.dispatch.Envelope envelope ? envelope.message() : payload;
    }

    /** Whether this choice lets time jump to the next timer while work is in flight. */
    public boolean isEarlyTimeout() {
        return id == Engine.EARLY_TIMEOUT;
    }
}
