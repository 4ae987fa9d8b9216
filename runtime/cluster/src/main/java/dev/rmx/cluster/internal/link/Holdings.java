package dev.rmx.cluster.internal.link;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.internal.base.Refs;
import dev.rmx.nucleus.internal.object.InternalCall;
import dev.rmx.nucleus.internal.object.RegionCalls;
import dev.rmx.terminal.Connection;
import dev.rmx.terminal.internal.RemoteConnection;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.internal.TscCalls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What another member may hold here that no object would free by watching its callers: the regions of its tasks and
 * futures, terminal locks, which belong to connections, and the connections of its own jobs.
 */
final class Holdings {
    /** The call that gives something up. It is refused, harmlessly, if that has happened already. */
    private record Release(Call<?> call, Caller caller) {}

    private final ActorContext<Command> link;

    /** By the object's actor. One that lasts as long as its object is kept apart from one that an exit cancels. */
    private final Map<ActorRef<?>, Release> untilLeft = new LinkedHashMap<>();

    private final Map<ActorRef<?>, Release> untilDeleted = new LinkedHashMap<>();

    Holdings(ActorContext<Command> link) {
        this.link = link;
    }

    void onCall(Request request) {
        Call<?> call = request.call() instanceof TscCalls.Responding responding ? responding.call() : request.call();
        if (call instanceof TscCalls.Lock lock) {
            keep(untilLeft, lock.target().unlock(), request.caller());
        } else if (call instanceof TscCalls.Unlock unlock) {
            untilLeft.remove(unlock.target().ref());
        } else if (call instanceof Region.SendControl leave) {
            untilLeft.computeIfPresent(
                    leave.target().ref(),
                    (region, held) ->
                            held.caller().actor().equals(request.caller().actor()) ? null : held);
        }
    }

    void onAnswer(Request request, Answer<?> answer) {
        Call<?> call = request.call();
        if (!answer.isOk()) {
            return;
        }
        if (RegionCalls.enters(call) && !Refs.canStop(request.caller().actor())) {
            keep(untilLeft, call.target().as(Region.class).sendControl(), request.caller());
        } else if (call instanceof RemoteConnection.Connect) {
            keep(untilDeleted, answer.get(Connection.class).delete(), request.caller());
        } else if (call instanceof InternalCall.Create && answer.value() instanceof TscConnection connection) {
            // A sequence in a write can lock it too.
            keep(untilDeleted, connection.unlock(), request.caller());
        } else if (call instanceof Job.CreateSegment) {
            // The caller gets a copy, and nobody could ever delete the original.
            answer.get(Segment.class).delete().post(request.caller());
        }
    }

    private void keep(Map<ActorRef<?>, Release> releases, Call<?> call, Caller caller) {
        releases.put(call.target().ref(), new Release(call, caller));
        link.watch(call.target().ref());
    }

    void onDeleted(ActorRef<?> object) {
        untilLeft.remove(object);
        untilDeleted.remove(object);
    }

    void releaseAll() {
        for (Map<ActorRef<?>, Release> releases : List.of(untilLeft, untilDeleted)) {
            releases.values().forEach(this::make);
            releases.clear();
        }
    }

    /** The answer is asked for and ignored, since a refused post is logged. */
    private void make(Release release) {
        Caller far = release.caller();
        release.call()
                .tell(new Caller(
                        far.name(),
                        far.priority(),
                        far.actor(),
                        link.getSystem().ignoreRef(),
                        far.isTask()));
    }
}
