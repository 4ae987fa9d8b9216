package dev.rmx.lab;

import dev.rmx.lab.Operation.Effect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks for an order of a history's calls that the model allows, in which each takes effect between its beginning and
 * its end. It is the depth-first search of Wing and Gong (1993), and never enters the same point twice (Lowe, 2017).
 */
final class Linearizer<S> {
    enum Answer {
        EXPLAINED,
        UNEXPLAINED,
        TOO_MANY_ORDERS
    }

    /** @param placed the calls that have taken effect */
    private record Point<S>(BitSet placed, S state) {}

    private final List<Span<S>> calls;
    private final BitSet ended = new BitSet();
    private final Predicate<S> isHopeless;

    private Linearizer(S initial, List<Span<S>> calls) {
        this.calls = calls;
        for (int i = 0; i < calls.size(); i++) {
            ended.set(i, !calls.get(i).isOpen());
        }
        isHopeless = QueueOrder.of(initial, calls);
    }

    /** @param calls in the order of their beginnings */
    static <S> Answer check(S initial, List<Span<S>> calls, int mostPoints) {
        return new Linearizer<>(initial, calls).search(initial, mostPoints);
    }

    private Answer search(S initial, int mostPoints) {
        Set<Point<S>> seen = new HashSet<>();
        ArrayDeque<Iterator<Point<S>>> path = new ArrayDeque<>();
        path.push(List.of(new Point<>(new BitSet(), initial)).iterator());
        while (!path.isEmpty()) {
            if (!path.element().hasNext()) {
                path.pop();
                continue;
            }
            Point<S> point = path.element().next();
            if (!seen.add(point)) {
                continue;
            }
            BitSet owed = (BitSet) ended.clone();
            owed.andNot(point.placed());
            if (owed.isEmpty()) {
                return Answer.EXPLAINED;
            } else if (seen.size() > mostPoints) {
                return Answer.TOO_MANY_ORDERS;
            }
            path.push(after(point).iterator());
        }
        return Answer.UNEXPLAINED;
    }

    private List<Point<S>> after(Point<S> point) {
        // A call can be next only if it began before every other that is still to be placed had ended.
        List<Integer> candidates = new ArrayList<>();
        int firstEnd = Span.OPEN;
        for (int i = point.placed().nextClearBit(0);
                i < calls.size() && calls.get(i).begin() < firstEnd;
                i = point.placed().nextClearBit(i + 1)) {
            candidates.add(i);
            firstEnd = Math.min(firstEnd, calls.get(i).end());
        }
        // Most systems answer in about the order in which calls took effect.
        candidates.sort(Comparator.comparingInt(i -> calls.get(i).end()));
        List<Point<S>> next = new ArrayList<>();
        for (int index : candidates) {
            Span<S> call = calls.get(index);
            Optional<? extends Effect<S, ?>> effect = call.operation().apply(point.state(), call.client());
            if (effect.isPresent() && fits(call, effect.get(), point.state())) {
                BitSet placed = (BitSet) point.placed().clone();
                placed.set(index);
                next.add(new Point<>(placed, effect.get().state()));
            }
        }
        return next;
    }

    /** An open call that changes nothing may as well never take effect. */
    private boolean fits(Span<S> call, Effect<S, ?> effect, S before) {
        boolean isOfUse =
                call.isOpen() ? !effect.state().equals(before) : Objects.deepEquals(effect.result(), call.result());
        return isOfUse && !isHopeless.test(effect.state());
    }
}
