package dev.rmx.lab.internal.sim;

import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.internal.object.InternalCall;

/**
 * Messages whose place in a schedule makes no difference to any outcome. They are delivered at once, which keeps
 * them out of the search. Each either changes only the root job's list of objects, which has no limit, or is an
 * acknowledgement that starts nothing its receiver could not have been slow about anyway.
 */
final class Bookkeeping {
    private Bookkeeping() {}

    static boolean commutes(Object message) {
        if (message instanceof Request request) {
            Call<?> call = request.call();
            return (call instanceof InternalCall.Release
                            || call instanceof InternalCall.Create
                            || call instanceof Job.CreateMailbox)
                    && call.target().name().equals("root");
        }
        return message instanceof Answer<?> answer
                && (answer.call() instanceof InternalCall.Release || answer.call() instanceof InternalCall.Start);
    }
}
