package dev.rmx.nucleus.internal.object;

import akka.Done;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.WaitQueue.Waiter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The part of a job that is its object directory. */
abstract class DirectoryActor extends QueueActor<Job> {
    private static final int LONGEST_NAME = 12;

    private final long capacity;
    private final Map<String, Token> entries = new HashMap<>();
    private final Map<String, Set<Waiter>> awaited = new HashMap<>();

    /** Calls in order of arrival, behind a CATALOG that is asking its object whether it still exists. */
    private final ArrayDeque<Request> held = new ArrayDeque<>(0);

    private boolean asking;

    DirectoryActor(ObjectArgs<Job> birth, long capacity) {
        super(birth, Queueing.FIFO);
        this.capacity = capacity;
    }

    /** Returns false if the call is not the directory's. */
    final boolean serveDirectory(Request request) {
        Call<?> call = request.call();
        if (!(call instanceof Job.Catalog || call instanceof Job.Lookup || call instanceof Job.Uncatalog)) {
            return false;
        }
        held.add(request);
        serveHeld();
        return true;
    }

    private void serveHeld() {
        while (!asking && !held.isEmpty()) {
            serve(held.remove());
        }
    }

    private void serve(Request request) {
        if (request.call() instanceof Job.Catalog catalog) {
            if (isName(request, catalog.name())) {
                catalogIfAlive(request, catalog);
            }
        } else if (request.call() instanceof Job.Lookup lookup) {
            if (isName(request, lookup.name())) {
                lookUp(request, lookup);
            }
        } else if (request.call() instanceof Job.Uncatalog uncatalog) {
            if (isName(request, uncatalog.name())) {
                uncatalog(request, uncatalog.name());
            }
        }
    }

    private void catalogIfAlive(Request request, Job.Catalog catalog) {
        asking = true;
        Consumer<Object> reply = owe(request);
        call(catalog.object().getType(), type -> {
            asking = false;
            reply.accept(
                    type.isOk()
                            ? catalog(catalog)
                            : Answers.failed(
                                    catalog, Status.EXIST, catalog.object().describe() + " has been deleted"));
            serveHeld();
        });
    }

    private boolean isName(Request request, String name) {
        int length = name.getBytes(StandardCharsets.UTF_8).length;
        if (length < 1 || length > LONGEST_NAME) {
            refuse(request, Status.PARAM, "a name has 1 to 12 bytes, but \"" + name + "\" has " + length);
            return false;
        }
        return true;
    }

    private Answer<Done> catalog(Job.Catalog call) {
        String name = call.name();
        if (entries.containsKey(name)) {
            return Answers.failed(call, Status.CONTEXT, "the name " + name + " is taken");
        } else if (entries.size() >= capacity) {
            return Answers.failed(call, Status.LIMIT, "its directory is full, with " + capacity + " names");
        }
        entries.put(name, call.object());
        awaited.getOrDefault(name, Set.of()).forEach(waiter -> answer(dequeue(waiter), call.object()));
        awaited.remove(name);
        return Answers.ok(call, Done.done());
    }

    private void uncatalog(Request request, String name) {
        if (entries.remove(name) == null) {
            refuse(request, Status.CONTEXT, "nothing is catalogued as " + name);
        } else {
            answer(request);
        }
    }

    private void lookUp(Request request, Job.Lookup lookup) {
        Token found = entries.get(lookup.name());
        if (found != null) {
            answer(request, found);
            return;
        }
        Waiter waiter = enqueue(request, lookup.limit());
        if (waiter != null) {
            awaited.computeIfAbsent(lookup.name(), unused -> new LinkedHashSet<>())
                    .add(waiter);
        }
    }

    @Override
    protected void withdraw(Request request) {
        if (held.remove(request)) {
            refuse(request, Status.FLUSHING, "withdrawn");
        } else {
            super.withdraw(request);
        }
    }

    @Override
    protected void flush() {
        super.flush();
        held.forEach(request -> refuse(request, Status.EXIST, "it has been deleted"));
        held.clear();
    }

    @Override
    final void dismissed(Waiter waiter, Status status, String detail) {
        String name = ((Job.Lookup) waiter.request.call()).name();
        awaited.computeIfPresent(name, (unused, others) -> others.remove(waiter) && others.isEmpty() ? null : others);
        super.dismissed(waiter, status, detail);
    }

    @Override
    final String waitsFor(Request request) {
        return "the name " + ((Job.Lookup) request.call()).name() + " in job " + token.name();
    }
}
