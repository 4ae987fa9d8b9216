package dev.rmx.nucleus.internal.job;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.nucleus.internal.queue.WaitQueue.Waiter;
import dev.rmx.nucleus.internal.queue.Waiters;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** A job's object directory. */
final class Directory implements Waiters.Resource<Job.Lookup> {
    private static final int LONGEST_NAME = 12;

    final Waiters<Job.Lookup> waiters;

    private final ObjectActor<Job> actor;
    private final Replies replies;
    private final long capacity;
    private final Map<String, Token> entries = new HashMap<>();
    private final Map<String, Set<Waiter<Job.Lookup>>> awaited = new HashMap<>();

    /** Calls in order of arrival, behind a CATALOG that is asking its object whether it still exists. */
    private final ArrayDeque<Request> held = new ArrayDeque<>(0);

    private boolean asking;

    Directory(ObjectActor<Job> actor, long capacity) {
        this.actor = actor;
        this.replies = actor.replies;
        this.capacity = capacity;
        this.waiters = new Waiters<>(actor, Queueing.FIFO, this);
    }

    static boolean serves(Call<?> call) {
        return call instanceof Job.Catalog || call instanceof Job.Lookup || call instanceof Job.Uncatalog;
    }

    void add(Request request) {
        held.add(request);
        serveHeld();
    }

    private void serveHeld() {
        while (!asking && !held.isEmpty()) {
            Request request = held.remove();
            if (request.call() instanceof Job.Catalog catalog && isName(request, catalog.name())) {
                catalogIfAlive(replies.pending(request, catalog), catalog);
            } else if (request.call() instanceof Job.Lookup lookup && isName(request, lookup.name())) {
                lookUp(request, lookup);
            } else if (request.call() instanceof Job.Uncatalog uncatalog && isName(request, uncatalog.name())) {
                uncatalog(request, uncatalog);
            }
        }
    }

    /** Refuses the request if it is not. */
    private boolean isName(Request request, String name) {
        int length = name.getBytes(StandardCharsets.UTF_8).length;
        if (length < 1 || length > LONGEST_NAME) {
            replies.refuse(request, Status.PARAM, "a name has 1 to 12 bytes, but \"" + name + "\" has " + length);
            return false;
        }
        return true;
    }

    private void catalogIfAlive(Reply<Done> reply, Job.Catalog call) {
        asking = true;
        actor.calls().call(call.object().getType(), type -> {
            asking = false;
            if (!type.isOk()) {
                reply.refuse(Status.EXIST, call.object().describe() + " has been deleted");
            } else if (entries.containsKey(call.name())) {
                reply.refuse(Status.CONTEXT, "the name " + call.name() + " is taken");
            } else if (entries.size() >= capacity) {
                reply.refuse(Status.LIMIT, "its directory is full, with " + capacity + " names");
            } else {
                entries.put(call.name(), call.object());
                awaited.getOrDefault(call.name(), Set.of())
                        .forEach(waiter -> replies.ok(waiters.remove(waiter), waiter.call, call.object()));
                awaited.remove(call.name());
                reply.ok(Done.done());
            }
            serveHeld();
        });
    }

    private void uncatalog(Request request, Job.Uncatalog call) {
        if (entries.remove(call.name()) == null) {
            replies.refuse(request, Status.CONTEXT, "nothing is catalogued as " + call.name());
        } else {
            replies.done(request, call);
        }
    }

    private void lookUp(Request request, Job.Lookup call) {
        Token found = entries.get(call.name());
        if (found != null) {
            replies.ok(request, call, found);
            return;
        }
        Waiter<Job.Lookup> waiter = waiters.add(request, call, call.limit());
        if (waiter != null) {
            awaited.computeIfAbsent(call.name(), unused -> new LinkedHashSet<>())
                    .add(waiter);
        }
    }

    void withdraw(Request request) {
        if (held.remove(request)) {
            replies.refuseWithdrawn(request);
        }
    }

    void flush() {

        held.forEach(replies::refuseDeleted);
        held.clear();
    }

    @Override
    public boolean dismissing(Waiter<Job.Lookup> waiter, Status status) {
        awaited.computeIfPresent(
                waiter.call.name(), (unused, others) -> others.remove(waiter) && others.isEmpty() ? null : others);
        return false;
    }

    @Override
    public String waitsFor(Job.Lookup call) {
        return "the name " + call.name() + " in job " + actor.token.name();
    }
}
