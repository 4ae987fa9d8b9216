package dev.rmx.nucleus;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.InternalCall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * A mailbox, semaphore or region as a list and a counter. It is given the requests in the order in which the real object
 * got them, works out each answer for itself, and notes where the object's differs.
 */
final class QueueModel {
    private record Outcome(Status status, Object value) {}

    private static final class Wait {
        final Request request;
        final long deadline;
        int priority;

        Wait(Request request, long deadline) {
            this.request = request;
            this.deadline = deadline;
            this.priority = request.caller().priority();
        }
    }

    static final int MAX_UNITS = 4;
    private static final long NEVER = Long.MAX_VALUE;

    final List<String> differences = new ArrayList<>();
    int grants;

    private final boolean byPriority;
    private final List<Wait> byArrival = new ArrayList<>();
    private final Map<Request, Outcome> owed = new IdentityHashMap<>();
    private final List<Message> sent = new ArrayList<>();
    private final TreeSet<Integer> places = new TreeSet<>();
    private final Map<Request, Integer> placeGiven = new IdentityHashMap<>();
    private int units;
    private ActorRef<?> holder;
    private boolean doomed;
    boolean deleted;

    QueueModel(boolean byPriority) {
        this.byPriority = byPriority;
    }

    private static boolean isModelled(Call<?> call) {
        return call instanceof Mailbox.MailboxCall
                || call instanceof Semaphore.SemaphoreCall
                || call instanceof Region.RegionCall;
    }

    void asked(Request request, long now) {
        requireNothingOwed();
        Call<?> call = request.call();
        boolean holds = request.caller().actor().equals(holder);
        if (deleted) {
            refuse(request, Status.EXIST);
        } else if (call instanceof Token.Delete) {
            doomed |= !holds;
        } else if (call instanceof Request.Withdraw withdraw) {
            find(withdraw.request()).ifPresent(wait -> end(wait, Status.FLUSHING, null));
        } else if (call instanceof InternalCall.Move move) {
            find(move.request()).ifPresent(wait -> wait.priority = move.priority());
        } else if (call instanceof Mailbox.Send send) {
            places.add(sent.size());
            sent.add(send.message());
            accept(request);
        } else if (call instanceof Semaphore.SendUnits send) {
            if (units + send.units() > MAX_UNITS) {
                refuse(request, Status.LIMIT);
            } else {
                units += send.units();
                accept(request);
            }
        } else if (call instanceof Region.SendControl && holds) {
            holder = null;
            accept(request);
        } else if (call instanceof Region.SendControl || (call instanceof Region.RegionCall && holds)) {
            refuse(request, Status.CONTEXT);
        } else if (call instanceof Mailbox.Receive receive) {
            join(request, receive.limit(), Status.TIME, now);
        } else if (call instanceof Semaphore.ReceiveUnits receive) {
            join(request, receive.limit(), Status.TIME, now);
        } else if (call instanceof Region.RegionCall) {
            join(
                    request,
                    call instanceof Region.AcceptControl ? TimeLimit.NO_WAIT : TimeLimit.FOREVER,
                    Status.BUSY,
                    now);
        }
        serve();
    }

    /** A deleted task never saw what this request was given. */
    void returned(Request request) {
        grants--;
        if (request.call() instanceof Semaphore.ReceiveUnits receive) {
            units += receive.units();
        } else {
            places.add(placeGiven.remove(request));
        }
        serve();
    }

    void answered(Event.Answered answer, long now) {
        Request request = answer.request();
        if (!isModelled(request.call())) {
            return;
        }
        // Among the things due at one instant, the object's order decides when a wait runs out.
        if (owed.isEmpty()) {
            find(request).filter(wait -> wait.deadline == now).ifPresent(wait -> end(wait, Status.TIME, null));
            serve();
        }
        Outcome expected = owed.remove(request);
        if (!new Outcome(answer.status(), answer.value()).equals(expected)) {
            differences.add("expected " + expected + " but saw " + answer);
        }
    }

    /** Every time limit has long since passed. */
    void finish() {
        requireNothingOwed();
        byArrival.stream()
                .filter(wait -> wait.deadline != NEVER)
                .forEach(wait -> differences.add("never timed out: " + wait.request));
    }

    private void requireNothingOwed() {
        owed.forEach((request, outcome) -> differences.add("no " + outcome + " for " + request));
        owed.clear();
    }

    private void join(Request request, TimeLimit limit, Status ifNoWait, long now) {
        Wait wait = new Wait(
                request, limit.isForever() ? NEVER : now + limit.duration().toNanos());
        byArrival.add(wait);
        serve();
        if (limit.ticks() == 0 && byArrival.contains(wait)) {
            end(wait, ifNoWait, null);
        }
    }

    private void serve() {
        if (doomed && holder == null) {
            deleted = true;
            List.copyOf(byArrival).forEach(wait -> end(wait, Status.EXIST, null));
        }
        while (!byArrival.isEmpty()) {
            Wait head = byArrival.stream()
                    .sorted(Comparator.comparingInt(wait -> byPriority ? wait.priority : 0))
                    .toList()
                    .get(0);
            Call<?> call = head.request.call();
            if (call instanceof Mailbox.Receive && !places.isEmpty()) {
                placeGiven.put(head.request, places.first());
                end(head, Status.OK, sent.get(places.pollFirst()));
            } else if (call instanceof Semaphore.ReceiveUnits receive && receive.units() <= units) {
                units -= receive.units();
                end(head, Status.OK, Math.min(units, MAX_UNITS));
            } else if (call instanceof Region.RegionCall && holder == null) {
                holder = head.request.caller().actor();
                end(head, Status.OK, Done.done());
            } else {
                return;
            }
            grants++;
        }
    }

    private Optional<Wait> find(Request request) {
        return byArrival.stream().filter(wait -> wait.request.equals(request)).findFirst();
    }

    private void end(Wait wait, Status status, Object value) {
        byArrival.remove(wait);
        owed.put(wait.request, new Outcome(status, value));
    }

    private void accept(Request request) {
        owed.put(request, new Outcome(Status.OK, Done.done()));
    }

    private void refuse(Request request, Status status) {
        if (isModelled(request.call())) {
            owed.put(request, new Outcome(status, null));
        }
    }
}
