package dev.rmx.oracle;

/** What an {@link Action} does. Where it sends a message, its body is what the receiver does. */
enum Verb {
    TELL,
    /** Tells the target by its path. */
    SELECT,
    /** Makes a child of the option's {@link Style}, whose set-up is the body. */
    SPAWN,
    STOP,
    POISON,
    STOP_SELF,
    FAIL,
    /** The body runs when the target has ended. */
    WATCH,
    UNWATCH,
    /** From now on, stashes every message that does not unstash. */
    STASH,
    UNSTASH,
    /** Starts the actor's timer with one of two keys. */
    TIMER,
    CANCEL_TIMER,
    /** Has the scheduler tell the target. */
    SCHEDULE,
    RECEIVE_TIMEOUT,
    /** In the body, this action's name stands for the asker. */
    ASK,
    ADAPTER,
    /** Pipes a future to the actor: a completed one, or one on the dispatcher or the common pool. */
    PIPE,
    /** Tells the target from a future. */
    TELL_LATER,
    REGISTER,
    DEREGISTER,
    FIND,
    FOLLOW_LISTING,
    GROUP_ROUTER,
    POOL_ROUTER,
    SUBSCRIBE,
    UNSUBSCRIBE,
    PUBLISH,
    /** These three use the classic event stream, which takes calls and not messages. */
    SUBSCRIBE_AT_ONCE,
    UNSUBSCRIBE_AT_ONCE,
    PUBLISH_AT_ONCE,
    /** Runs a stream of two elements into the target: fused, across a boundary, or merged. */
    STREAM,
    /** Runs a stream into the target, and names its {@code Source.actorRef}. */
    STREAM_INLET,
    /** Runs the body or not, as the search chooses. */
    CHOOSE,
    /** Makes the option's {@link NucleusCall} through {@code Rmx.ask}. */
    RMX_ASK,
    /** Makes it with the actor as the caller. */
    RMX_CALL,
    /** The script waits for its probe's next message. */
    AWAIT;

    /** Whether later actions may name what this one made. */
    boolean makesTarget() {
        return switch (this) {
            case SPAWN, ADAPTER, GROUP_ROUTER, POOL_ROUTER, STREAM_INLET -> true;
            default -> false;
        };
    }

    /** Whether it uses what others may change meanwhile, with no message between. */
    boolean usesSharedState() {
        return this == SUBSCRIBE_AT_ONCE || this == UNSUBSCRIBE_AT_ONCE || this == PUBLISH_AT_ONCE;
    }

    boolean hasTarget() {
        return switch (this) {
            case TELL, SELECT, STOP, POISON, WATCH, UNWATCH, SCHEDULE, ASK, TELL_LATER, STREAM, STREAM_INLET -> true;
            default -> false;
        };
    }

    boolean hasBody() {
        return switch (this) {
            case TELL, SELECT, SPAWN, WATCH, TIMER, SCHEDULE, RECEIVE_TIMEOUT, ASK, PIPE, TELL_LATER -> true;
            case PUBLISH, PUBLISH_AT_ONCE, CHOOSE, RMX_ASK, RMX_CALL -> true;
            default -> false;
        };
    }

    /** How many forms it has. */
    int options() {
        return switch (this) {
            case SPAWN -> Style.values().length;
            case RMX_ASK, RMX_CALL -> NucleusCall.values().length;
            case TIMER -> 4;
            case PIPE, STREAM -> 3;
            case CANCEL_TIMER, SCHEDULE, RECEIVE_TIMEOUT, ASK, TELL_LATER -> 2;
            default -> 1;
        };
    }
}
