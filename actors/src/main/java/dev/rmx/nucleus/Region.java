package dev.rmx.nucleus;

import akka.Done;
import akka.actor.typed.ActorRef;

/** A lock with one holder. With a priority queue, it raises a holding task to its most urgent waiter. */
public record Region(ActorRef<Command> ref, String name) implements Token {
    @Override
    public ObjectType type() {
        return ObjectType.REGION;
    }

    /** RECEIVE$CONTROL: waits without limit. */
    public Call<Done> receiveControl() {
        return new ReceiveControl(this);
    }

    /** ACCEPT$CONTROL: {@code E$BUSY} instead of waiting. */
    public Call<Done> acceptControl() {
        return new AcceptControl(this);
    }

    /** SEND$CONTROL for this region. For a task, it must be the one entered last. */
    public Call<Done> sendControl() {
        return new SendControl(this);
    }

    /** A region's own calls. */
    public sealed interface RegionCall extends Call<Done> {
        @Override
        Region target();
    }

    public record ReceiveControl(Region target) implements RegionCall {}

    public record AcceptControl(Region target) implements RegionCall {}

    public record SendControl(Region target) implements RegionCall {}
}
