package dev.rmx.nucleus.internal.object;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import java.time.Duration;
import java.util.List;

/** The calls that objects make on one another. */
public sealed interface InternalCall<R> extends Call<R> {
    record Create<T extends Token>(Job target, String name, Blueprint<T> blueprint) implements InternalCall<T> {}

    /** An object has gone, and no longer counts against its job. */
    record Release(Job target, Token object) implements InternalCall<Done> {}

    /** Reserves named resources, all or none, until the child job {@code owner} is deleted. */
    record Claim(Job target, List<String> resources, Job owner) implements InternalCall<Done> {}

    /** The priority of the task that made this request has changed. */
    record Move(Request request, int priority) implements InternalCall<Done> {
        @Override
        public Token target() {
            return request.call().target();
        }
    }

    /** A region lends its holder a waiter's priority. */
    record Raise(Task target, int priority) implements InternalCall<Done> {}

    /** Starts a task that was created dormant. */
    record Start(Task target) implements InternalCall<Done> {}

    /** Yields the time still to compute: none, unless the request is withdrawn. */
    record Compute(Token target, Duration duration) implements InternalCall<Duration> {}

    /** Returns a grant that its caller never saw. */
    record GiveBack(Token target, ObjectGrant grant) implements InternalCall<Done> {}

    /** Yields how many messages are queued. Its answer also comes after any that the mailbox sent this caller before. */
    record Count(Mailbox target) implements InternalCall<Integer> {}

    /** Yields the queued messages and takes no more. */
    record Seal(Mailbox target) implements InternalCall<List<Message>> {}
}
