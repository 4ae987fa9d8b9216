package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.base.Routes;

/** A lock with one holder. With a priority queue, it raises a holding task to its most urgent waiter. */
public record Region(ActorRef<Command> ref, String name) implements Token {
    public Region {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    @Override
    public ObjectType type() {
        return ObjectType.REGION;
    }

    /** RECEIVE$CONTROL: waits without limit. */
    public Call<Done> receiveControl() {
        return new ReceiveControl(this);
    }

    /** Waits at most this long, and then gives {@code E$TIME}. */
    public Call<Done> receiveControl(TimeLimit limit) {
        return requireNonNull(limit, "limit").isForever() ? receiveControl() : new ReceiveControlWithin(this, limit);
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

    public record ReceiveControl(Region target) implements RegionCall {
        public ReceiveControl {
            requireNonNull(target, "target");
        }
    }

    public record ReceiveControlWithin(Region target, TimeLimit limit) implements Call<Done> {
        public ReceiveControlWithin {
            requireNonNull(target, "target");
            requireNonNull(limit, "limit");
        }
    }

    public record AcceptControl(Region target) implements RegionCall {
        public AcceptControl {
            requireNonNull(target, "target");
        }
    }

    public record SendControl(Region target) implements RegionCall {
        public SendControl {
            requireNonNull(target, "target");
        }
    }
}
