package dev.rmx.tsc.internal.core;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Requests in order of arrival, lane by lane. Adding, removing any and finding the first take constant time. */
final class Lanes {
    private final List<Set<Io>> lanes = List.of(new LinkedHashSet<>(2), new LinkedHashSet<>(2), new LinkedHashSet<>(2));
    private final @Nullable Io[] firsts = new Io[lanes.size()];
    private int size;

    void add(Io io) {
        int lane = io.kind.lane.ordinal();
        lanes.get(lane).add(io);
        size++;
        if (firsts[lane] == null) {
            firsts[lane] = io;
        }
    }

    void remove(Io io) {
        int lane = io.kind.lane.ordinal();
        Set<Io> members = lanes.get(lane);
        size -= members.remove(io) ? 1 : 0;
        if (firsts[lane] == io) {
            firsts[lane] = members.isEmpty() ? null : members.iterator().next();
        }
    }

    @Nullable
    Io first(Io.Lane lane) {
        return firsts[lane.ordinal()];
    }

    int size() {
        return size;
    }

    List<Io> inOrder() {
        return lanes.stream()
                .flatMap(Set::stream)
                .sorted(Comparator.comparingLong(io -> io.id))
                .toList();
    }
}
