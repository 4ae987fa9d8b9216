package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.InternalCall;

/**
 * Messages whose place in a schedule makes no difference to any outcome. They are delivered at once, which keeps
 * them out of the search. Each either changes only the root job's list of objects, which has no limit, or is an
 * acknowledgement that starts nothing its receiver could not have been slow about anyway.
 */
final class Bookkeeping {
    private Bookkeeping() {}

    /** Call as each message arrives. */
    static void arrived(Channel channel, Object message) {
        if (message instanceof Request request && request.call() instanceof Token.Delete) {
            channel.receiver().hasBusyDeleter |= channel.sender().role() != Node.Role.TASK;
            channel.receiver().isBeingDeleted = true;
        }
    }

    /** Whether the message asks for the list of objects that the others change. */
    static boolean seesObjects(Object message) {
        return message instanceof Request request
                && request.call().target() instanceof Job
                && (request.call() instanceof Job.TakeSnapshot
                        || request.call() instanceof Token.Inspect
                        || request.call() instanceof Token.Delete);
    }

    static boolean commutes(Channel channel) {
        Object message = channel.message();
        if (message instanceof Request request) {
            Call<?> call = request.call();
            return (call instanceof InternalCall.Release
                            || call instanceof InternalCall.Create
                            || call instanceof Job.CreateMailbox)
                    && call.target().name().equals("root");
        }
        // A deletion is answered after its release, and meanwhile the deleter's next call is refused.
        return message instanceof Answer<?> answer
                && ((answer.call() instanceof InternalCall.Release && !channel.receiver().hasBusyDeleter)
                        || answer.call() instanceof InternalCall.Start);
    }
}
