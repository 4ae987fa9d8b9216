package dev.rmx.lab;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Rules out orders of a queue's items by how they were later taken. Without it, a wrong guess about two overlapping
 * offers shows only when they reach the head, after every order of the offers behind them has been tried.
 */
final class QueueOrder {
    private final Map<Object, Span<?>> takers = new HashMap<>();
    private int firstOpenTake = Span.OPEN;

    private QueueOrder() {}

    /** Tells a state that cannot lead to an explanation. It rules none out unless all items differ and all calls are {@link QueueModel}'s. */
    static <S> Predicate<S> of(S initial, List<Span<S>> calls) {
        QueueOrder order = new QueueOrder();
        return initial instanceof QueueModel<?> queue && order.learn(queue, calls)
                ? state -> order.isHopeless(((QueueModel<?>) state).items())
                : state -> false;
    }

    private boolean learn(QueueModel<?> initial, List<? extends Span<?>> calls) {
        Set<Object> items = new HashSet<>(initial.items());
        for (Span<?> call : calls) {
            Operation<?, ?> operation = call.operation();
            boolean polls = operation instanceof QueueModel.Poll;
            if (operation instanceof QueueModel.Offer<?> offer) {
                if (!items.add(offer.item())) {
                    return false;
                }
            } else if (!polls && !(operation instanceof QueueModel.Take)) {
                return false;
            } else if (call.isOpen()) {
                firstOpenTake = Math.min(firstOpenTake, call.begin());
            } else {
                Object taken = polls && call.result() instanceof Optional<?> item ? item.orElse(null) : call.result();
                if (taken != null) {
                    takers.put(taken, call);
                }
            }
        }
        return new HashSet<>(initial.items()).size() == initial.items().size();
    }

    /** Whether the last item had been taken before anyone began to take one that is ahead of it. */
    private boolean isHopeless(List<?> items) {
        Span<?> last = items.isEmpty() ? null : takers.get(items.get(items.size() - 1));
        return last != null
                && items.stream().anyMatch(ahead -> {
                    Span<?> taker = takers.get(ahead);
                    return last.end() < (taker == null ? firstOpenTake : taker.begin());
                });
    }
}
