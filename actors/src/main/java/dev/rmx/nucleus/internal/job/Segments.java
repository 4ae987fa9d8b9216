package dev.rmx.nucleus.internal.job;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.DeletionMarks;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.Deletions;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Replies;
import dev.rmx.nucleus.internal.object.Reporter;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A job's segments. They are not actors, so the job answers for them through this class. */
final class Segments {
    private final Replies replies;
    private final Reporter events;
    private final Accounts accounts;
    private final Set<Segment> owned = new LinkedHashSet<>();
    private final Map<Segment, Deletions> deletions = new LinkedHashMap<>();

    Segments(Replies replies, Reporter events, Accounts accounts) {
        this.replies = replies;
        this.events = events;
        this.accounts = accounts;
    }

    Set<Segment> all() {
        return owned;
    }

    void create(Request request, Job.CreateSegment call) {
        if (call.size() < 1 || call.size() > Segment.MAX_SIZE) {
            replies.refuse(request, Status.PARAM, "a segment has 1 to 65536 bytes, not " + call.size());
        } else if (accounts.charge(request, Accounts.Cost.ofSegment(call.size()))) {
            Segment segment = new Segment(call.target(), accounts.nextName(), call.size());
            owned.add(segment);
            replies.ok(request, call, segment);
        }
    }

    void serve(Request request, Segment segment) {
        Call<?> call = request.call();
        if (segment.isDeleted()) {
            replies.refuseDeleted(request);
        } else if (call instanceof Token.GetSize getSize) {
            replies.ok(request, getSize, segment.size());
        } else if (call instanceof Token.GetType getType) {
            replies.ok(request, getType, segment.type());
        } else if (call instanceof Token.Inspect inspect) {
            replies.ok(request, inspect, inspect(segment));
        } else {
            serveDeletion(request, segment);
        }
    }

    private void serveDeletion(Request request, Segment segment) {
        Deletions own = deletions.computeIfAbsent(segment, unused -> new Deletions(replies));
        own.serve(request, null);
        if (own.begin(null)) {
            deletions.remove(segment);
            markDeleted(segment);
            if (owned.remove(segment)) {
                accounts.refund(Accounts.Cost.ofSegment(segment.size()));
            }
            own.finish();
        }
    }

    private void markDeleted(Segment segment) {
        DeletionMarks.set(segment);
        events.report(new Event.Deleted(segment));
    }

    void withdraw(Request request, Segment segment) {
        Deletions own = deletions.get(segment);
        if (own != null) {
            own.withdraw(request);
        }
    }

    ObjectState inspect(Segment segment) {
        ObjectState state = new Facts().with("size", segment.size()).state(segment, List.of());
        Deletions own = deletions.get(segment);
        return own == null ? state : own.addTo(state);
    }

    void flush() {
        owned.forEach(this::markDeleted);
        deletions.values().forEach(Deletions::finish);
    }
}
