package dev.rmx.nucleus;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;

/** Names an object. A call on an object that has been deleted gives {@code E$EXIST}. Programs do not implement this. */
public interface Token {
    /** The actor that answers for the object. */
    ActorRef<Command> ref();

    /** A label for people; it need not be unique, and is not the object's name in any directory. */
    String name();

    ObjectType type();

    /** Such as "mailbox jobs". */
    default String describe() {
        return type() + " " + name();
    }

    /** This token as the given kind, or {@code E$TYPE}. */
    default <T extends Token> T as(Class<T> kind) {
        if (!kind.isInstance(this)) {
            throw new RmxException(Status.TYPE, "use " + describe() + " as a " + kind.getSimpleName());
        }
        return kind.cast(this);
    }

    /** Deletes the object, once deletion is enabled. */
    default Call<Done> delete() {
        return new Delete(this, false);
    }

    /** FORCE$DELETE: deletes the object once deletion is disabled at most once. */
    default Call<Done> forceDelete() {
        return new Delete(this, true);
    }

    /** DISABLE$DELETION; it counts, to 255. */
    default Call<Done> disableDeletion() {
        return new DisableDeletion(this);
    }

    /** ENABLE$DELETION. */
    default Call<Done> enableDeletion() {
        return new EnableDeletion(this);
    }

    /** GET$TYPE: unlike {@link #type}, it fails for a deleted object. */
    default Call<ObjectType> getType() {
        return new GetType(this);
    }

    /** The object's state and queue. */
    default Call<ObjectState> inspect() {
        return new Inspect(this);
    }

    /** The calls that every object answers. */
    sealed interface CommonCall<R> extends Call<R> {}

    record Delete(Token target, boolean force) implements CommonCall<Done> {
        public Delete {
            requireNonNull(target, "target");
        }
    }

    record DisableDeletion(Token target) implements CommonCall<Done> {
        public DisableDeletion {
            requireNonNull(target, "target");
        }
    }

    record EnableDeletion(Token target) implements CommonCall<Done> {
        public EnableDeletion {
            requireNonNull(target, "target");
        }
    }

    record GetType(Token target) implements CommonCall<ObjectType> {
        public GetType {
            requireNonNull(target, "target");
        }
    }

    record Inspect(Token target) implements CommonCall<ObjectState> {
        public Inspect {
            requireNonNull(target, "target");
        }
    }

    record GetSize(Segment target) implements CommonCall<Integer> {
        public GetSize {
            requireNonNull(target, "target");
        }
    }
}
