package dev.rmx.nucleus.internal;

import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.WaitQueue.Waiter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The part of a job that is its object directory. */
abstract class DirectoryActor extends QueueActor<Job> {
    private static final int LONGEST_NAME = 12;

    private final long capacity;
    private final Map<String, Token> entries = new HashMap<>();
    private final Map<String, Set<Waiter>> awaited = new HashMap<>();

    DirectoryActor(Birth<Job> birth, long capacity) {
        super(birth, Queueing.FIFO);
        this.capacity = capacity;
    }

    /** Returns false if the call is not the directory's. */
    final boolean serveDirectory(Request request) {
        if (request.call() instanceof Job.Catalog catalog) {
            if (isName(request, catalog.name())) {
                catalog(request, catalog.name(), catalog.object());
            }
        } else if (request.call() instanceof Job.Lookup lookup) {
            if (isName(request, lookup.name())) {
                lookUp(request, lookup);
            }
        } else if (request.call() instanceof Job.Uncatalog uncatalog) {
            if (isName(request, uncatalog.name())) {
                uncatalog(request, uncatalog.name());
            }
        } else {
            return false;
        }
        return true;
    }

    private boolean isName(Request request, String name) {
        int length = name.getBytes(StandardCharsets.UTF_8).length;
        if (length < 1 || length > LONGEST_NAME) {
            refuse(request, Status.PARAM, "a name has 1 to 12 bytes, but \"" + name + "\" has " + length);
            return false;
        }
        return true;
    }

    private void catalog(Request request, String name, Token object) {
        if (object instanceof Segment segment && segment.isDeleted()) {
            refuse(request, Status.EXIST, segment.describe() + " has been deleted");
        } else if (entries.containsKey(name)) {
            refuse(request, Status.CONTEXT, "the name " + name + " is taken");
        } else if (entries.size() >= capacity) {
            refuse(request, Status.LIMIT, "its directory is full, with " + capacity + " names");
        } else {
            entries.put(name, object);
            awaited.getOrDefault(name, Set.of()).forEach(waiter -> answer(dequeue(waiter), object));
            awaited.remove(name);
            answer(request);
        }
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
