package dev.rmx.lab.internal.schedule;

import org.jspecify.annotations.Nullable;

/**
 * One line of a schedule, by names alone, so that it means the same in another run, process or release.
 *
 * @param what the type of the message or call, or one of the words below
 * @param number which of several like deliveries, from 0 by age; for a choice, the value chosen
 */
public record Step(Category category, String receiver, String sender, String what, int number) {
    public enum Category {
        /** A delivery that the program's author would recognise. A replay must repeat it. */
        DELIVERY,
        /** A delivery inside the runtime or Akka. It only guides a replay, since a release may change these. */
        HINT,
        /** A terminal gives a request its place in the queue. */
        QUEUED,
        /** The program asks for a number. */
        CHOICE,
        /** A fault, or a jump of the clock. It never happens in a replay unless it is listed. */
        DISTURBANCE
    }

    /** What tells one kind of delivery from the others. */
    public record Label(String receiver, String sender, String what) {}

    /** A call whose class is not part of the API. */
    static final String REQUEST = "request";

    /** Any other message between the runtime's own actors. */
    static final String OTHER = "other";

    static final String SETUP = "set-up";
    static final String SYSTEM = "system";
    static final String MAILBOX = "mailbox";
    static final String REST = "rest";
    static final String STOP = "stop";
    static final String TIMER = "timer";
    static final String CALLBACK = "callback";
    static final String JUMP = "jump";

    /** The sender of whatever a future or its callback sends. */
    static final String FUTURE = "future";

    /** Stands before a sender that format 1 only suggests. */
    static final String PROBABLY = "probably ";

    static Step choice(String chooser, int value, int bound) {
        return new Step(Category.CHOICE, chooser, "", String.valueOf(bound), value);
    }

    /** Whether it is a drop, a duplicate, a crash, or the start of a partition. */
    public boolean isFault() {
        return category == Category.DISTURBANCE && !what.equals(JUMP) && !what.equals("heal");
    }

    /** For a drop or a duplicate, the delivery of its message; otherwise null. */
    public @Nullable Step delivery() {
        int colon = category == Category.DISTURBANCE ? what.indexOf(':') : -1;
        return colon < 0 ? null : new Step(Category.DELIVERY, receiver, sender, what.substring(colon + 1), 0);
    }

    /** Whether the same message from any other sender would be the same step. */
    boolean isFromAnyone() {
        return sender.equals(FUTURE) || sender.startsWith(PROBABLY);
    }

    Label label() {
        return new Label(receiver, sender.startsWith(PROBABLY) ? sender.substring(PROBABLY.length()) : sender, what);
    }

    /** Whether a replay takes this step in its turn, and differs if it cannot. */
    boolean isRequired() {
        return category == Category.DELIVERY || category == Category.DISTURBANCE;
    }

    /** Whether it runs no code of the program's, so that the program cannot tell when it ran but by its effects. */
    boolean isInsideTheRuntime() {
        return category == Category.HINT && (what.equals(REQUEST) || what.equals(OTHER));
    }

    public Step withNumber(int other) {
        return new Step(category, receiver, sender, what, other);
    }

    @Override
    public String toString() {
        return switch (category) {
            case DELIVERY, HINT -> receiver + " gets " + what + " from " + sender;
            case QUEUED -> receiver + " queues " + what + " for " + sender;
            case CHOICE -> receiver + " chooses " + number + " of " + what;
            case DISTURBANCE ->
                what.equals(JUMP)
                        ? "time jumps to the next timer"
                        : "the fault " + what + " at " + receiver + (sender.equals(receiver) ? "" : " from " + sender);
        };
    }
}
