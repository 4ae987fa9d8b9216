package dev.rmx.lab.internal.check;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.RegionCalls;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Every request gets exactly one answer. One may stay open only while it visibly waits at an object that lives. */
final class AnswerChecker extends Checker {
    private static final class Open {
        final long order;
        final Token at;
        int copies;
        boolean queued;

        Open(long order, Token at) {
            this.order = order;
            this.at = at;
        }
    }

    private final Map<Request, Open> open = new IdentityHashMap<>();
    private final Map<Token, Set<Long>> transfers = new HashMap<>();
    private final Set<Token> deleted = new HashSet<>();
    private long asked;

    AnswerChecker(Consumer<String> violations) {
        super(violations);
    }

    @Override
    void on(Token source, Event event) {
        if (event instanceof Event.Asked e) {
            Open entry = open.get(e.request());
            if (entry == null) {
                entry = new Open(asked++, e.source());
                open.put(e.request(), entry);
            }
            entry.copies++;
        } else if (event instanceof Event.Forwarded e) {
            answered(e.request());
        } else if (event instanceof Event.Answered e) {
            answered(e.request());
        } else if (event instanceof Event.Queued e) {
            Open entry = open.get(e.request());
            if (entry != null) {
                entry.queued = true;
            }
        } else if (event instanceof Event.Deleted) {
            deleted.add(source);
        } else if (event instanceof Event.IoQueued e) {
            transfers.computeIfAbsent(e.source(), unused -> new TreeSet<>()).add(e.id());
        } else if (event instanceof Event.IoDone e) {
            Set<Long> ids = transfers.get(e.source());
            if (ids == null || !ids.remove(e.id())) {
                violation("answered twice: request " + e.id() + " at "
                        + e.source().describe());
            }
        }
    }

    private void answered(Request request) {
        Request key = open.containsKey(request)
                ? request
                : open.keySet().stream().filter(request::equals).findAny().orElse(request);
        Open entry = open.get(key);
        if (entry == null) {
            violation("answered twice: " + describe(request));
        } else if (--entry.copies == 0) {
            open.remove(key);
        }
    }

    @Override
    void atRest() {
        open.entrySet().stream()
                .filter(e -> deleted.contains(e.getValue().at)
                        || (!e.getValue().queued && waitsOnlyInQueues(e.getKey().call())))
                .min(Comparator.comparingLong(e -> e.getValue().order))
                .ifPresent(e -> violation("never answered: " + describe(e.getKey())));
        transfers.entrySet().stream()
                .filter(e -> deleted.contains(e.getKey()) && !e.getValue().isEmpty())
                .map(e -> "never answered: request " + e.getValue().iterator().next() + " at "
                        + e.getKey().describe())
                .sorted()
                .forEach(this::violation);
    }

    private static boolean waitsOnlyInQueues(Call<?> call) {
        return MessageChecker.isSend(call)
                || MessageChecker.isReceive(call)
                || call instanceof Mailbox.Close
                || call instanceof Semaphore.SemaphoreCall
                || RegionCalls.entersOrLeaves(call)
                || call instanceof Job.JobCall
                || call instanceof Task.SetPriority
                || call instanceof Task.Resume
                || call instanceof Request.Withdraw;
    }

    private static String describe(Request request) {
        return request.caller().name() + "'s " + request.call().describe();
    }
}
