package dev.rmx.tsc.internal.core;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Requests in order of arrival, lane by lane. Adding, removing any and finding the first take constant time. */
final class Lanes {
    private final List<Set<TscRequest>> lanes =
            List.of(new LinkedHashSet<>(2), new LinkedHashSet<>(2), new LinkedHashSet<>(2));
    private final @Nullable TscRequest[] firsts = new TscRequest[lanes.size()];
    private final Set<TscRequest> directing = new LinkedHashSet<>(2);
    private int size;

    void add(TscRequest request) {
        int lane = request.lane().ordinal();
        lanes.get(lane).add(request);
        size++;
        if (request.hasDirectivesAhead()) {
            directing.add(request);
        }
        if (firsts[lane] == null) {
            firsts[lane] = request;
        }
    }

    void remove(TscRequest request) {
        int lane = request.lane().ordinal();
        Set<TscRequest> members = lanes.get(lane);
        directing.remove(request);
        size -= members.remove(request) ? 1 : 0;
        if (firsts[lane] == request) {
            firsts[lane] = members.isEmpty() ? null : members.iterator().next();
        }
    }

    @Nullable
    TscRequest first(Operation.Lane lane) {
        return firsts[lane.ordinal()];
    }

    /** The oldest request, of any lane, with directives still ahead. */
    @Nullable
    TscRequest firstDirecting() {
        while (!directing.isEmpty()) {
            TscRequest first = directing.iterator().next();
            if (first.hasDirectivesAhead()) {
                return first;
            }
            directing.remove(first);
        }
        return null;
    }

    int size() {
        return size;
    }

    List<TscRequest> inOrder() {
        return lanes.stream()
                .flatMap(Set::stream)
                .sorted(Comparator.comparingLong(request -> request.id()))
                .toList();
    }
}
