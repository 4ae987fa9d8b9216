package dev.rmx.lab.internal.sim;

import java.util.ArrayDeque;
import java.util.function.IntConsumer;

/**
 * What one sender has sent to one receiver and has not been delivered. Only its oldest letter can go next. Every other
 * step that a strategy can choose, such as a fault, is shown as a channel too.
 */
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

    private final int id;
    private final Node sender;
    private final Node receiver;

    final ArrayDeque<Letter> letters = new ArrayDeque<>(2);
    int sent;

    /** For a drop or a duplicate, the channel that it would touch; otherwise this one. */
    Channel touched = this;

    /** Its place in the list of choices, or -1. */
    int position = -1;

    /** Used by {@link CausalPast} during a merge, and otherwise -1. */
    int mergeSlot = -1;

    /** Free for the strategy to use during one run. */
    public double priority = Double.NaN;

    Channel(int id, Node sender, Node receiver) {
        this.id = id;
        this.sender = sender;
        this.receiver = receiver;
    }

    /** A step that no letter in flight stands behind. */
    static Channel option(int id, Kind kind, Node sender, Node receiver, Object payload) {
        Channel option = new Channel(id, sender, receiver);
        option.letters.add(new Letter(option, kind, payload, -1, -1));
        return option;
    }

    /** A fault that would touch this channel's next letter. */
    Channel asFault(int faultId, Kind fault) {
        Channel option = new Channel(faultId, sender, receiver);
        Letter touched = next();
        Letter letter = new Letter(option, fault, touched.payload, touched.cause, touched.sentAt);
        letter.enabler = touched.enabler;
        option.letters.add(letter);
        option.touched = this;
        return option;
    }

    /** Counts the channels of a run in order of creation. A fault's or a clock jump's is negative. */
    public int id() {
        return id;
    }

    public Kind kind() {
        return next().kind;
    }

    /** Whether a schedule can do without this step: a fault, or a jump of the clock. */
    public boolean isOptional() {
        return id < 0 && kind() != Kind.REST;
    }

    public Node sender() {
        return sender;
    }

    public Node receiver() {
        return receiver;
    }

    /** The choice, counted from 0, after which the next letter was sent; -1 if the script sent it. */
    public int cause() {
        return next().cause;
    }

    /** Gives each choice that the next letter could not have gone before. */
    public void forEachPredecessor(IntConsumer action) {
        Letter letter = next();
        for (int choice : new int[] {letter.cause, letter.alsoAfter, letter.enabler}) {
            if (choice >= 0) {
                action.accept(choice);
            }
        }
    }

    /** The step in which the next letter was sent. */
    public int sentAt() {
        return next().sentAt;
    }

    /** The next letter's message, as its sender wrote it. */
    public Object message() {
        return next().message();
    }

    Letter next() {
        return letters.element();
    }
}
