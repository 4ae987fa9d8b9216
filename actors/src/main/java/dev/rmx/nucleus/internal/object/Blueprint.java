package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Token;

/** How to make one kind of object. Implement it with a record of the object's settings. */
public interface Blueprint<T extends Token> {
    T token(ActorRef<Command> ref, String name);

    ObjectActor<T> create(ObjectArgs<T> args);

    /** The actor's Akka mailbox and dispatcher, in a live system. */
    default Props props() {
        return Kernel.PROPS;
    }

    /** The call that makes such an object in a job. */
    default Call<T> in(Job job, String name) {
        return new InternalCall.Create<>(job, name, this);
    }
}
