package dev.rmx.lab.internal.schedule;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** Where in a schedule, and at which actors, a run had more or fewer inner steps than the hints. */
final class Misfits {
    private final Map<String, TreeSet<Integer>> positions = new HashMap<>();

    void add(String receiver, int position) {
        positions.computeIfAbsent(receiver, unused -> new TreeSet<>()).add(position);
    }

    boolean hasAnyNear(String receiver, int position, int reach) {
        TreeSet<Integer> all = positions.get(receiver);
        Integer next = all == null ? null : all.ceiling(position - reach);
        return next != null && next - position <= reach;
    }
}
