package dev.rmx.nucleus.internal.object;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Token;

/** How to make one kind of object. Implement it with a record of the object's settings. */
public interface Blueprint<T extends Token> {
    T token(ActorRef<Command> ref, String name);

    LegacyObjectActor<T> create(ObjectArgs<T> birth);

    /** The call that makes such an object in a job. */
    default Call<T> in(Job job, String name) {
        return new InternalCall.Create<>(job, name, this);
    }
}
