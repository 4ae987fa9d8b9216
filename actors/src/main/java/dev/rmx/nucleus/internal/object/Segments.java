package dev.rmx.nucleus.internal.object;

import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.base.Reaper;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A job's segments. They are not actors, so the job answers for them through this class. */
final class Segments {
    private final JobActor job;
    private final Accounts accounts;
    private final Set<Segment> owned = new LinkedHashSet<>();
    private final Map<Segment, Immunity> immunities = new LinkedHashMap<>();

    Segments(JobActor job, Accounts accounts) {
        this.job = job;
        this.accounts = accounts;
    }

    Set<Segment> all() {
        return owned;
    }

    void create(Request request, int size) {
        if (size < 1 || size > Segment.MAX_SIZE) {
            job.refuse(request, Status.PARAM, "a segment has 1 to 65536 bytes, not " + size);
        } else if (job.charge(request, Accounts.Cost.ofSegment(size))) {
            Segment segment = new Segment(job.token, job.nextName(), size);
            owned.add(segment);
            job.answer(request, segment);
        }
    }

    void serve(Request request, Segment segment) {
        Call<?> call = request.call();
        if (segment.isDeleted()) {
            job.refuse(request, Status.EXIST, "it has been deleted");
        } else if (call instanceof Token.GetSize) {
            job.answer(request, segment.size());
        } else if (call instanceof Token.GetType) {
            job.answer(request, segment.type());
        } else if (call instanceof Token.Inspect) {
            job.answer(request, inspect(segment));
        } else {
            Immunity immunity = immunities.computeIfAbsent(segment, unused -> new Immunity());
            if (call instanceof Token.Delete) {
                immunity.deletions().add(request);
            } else {
                job.changeImmunity(request, immunity);
            }
            deleteIfAllowed(segment, immunity);
        }
    }

    private void deleteIfAllowed(Segment segment, Immunity immunity) {
        Request allowed = immunity.allowed();
        if (allowed != null) {
            immunity.deletions().remove(allowed);
            immunity.deletions().add(0, allowed);
            immunities.remove(segment);
            Reaper.reap(segment);
            if (owned.remove(segment)) {
                accounts.refund(Accounts.Cost.ofSegment(segment.size()));
            }
            job.answerDeletions(immunity);
        }
    }

    void withdraw(Request request, Segment segment) {
        Immunity immunity = immunities.get(segment);
        if (immunity != null && immunity.deletions().remove(request)) {
            job.refuse(request, Status.FLUSHING, "withdrawn");
        }
    }

    ObjectState inspect(Segment segment) {
        ObjectState state = new ObjectState(segment, Map.of("size", String.valueOf(segment.size())), null, List.of());
        Immunity immunity = immunities.get(segment);
        return immunity == null ? state : immunity.addTo(state);
    }

    void flush() {
        owned.forEach(Reaper::reap);
        immunities.values().forEach(job::answerDeletions);
    }
}
