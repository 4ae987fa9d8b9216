package dev.rmx.lab;

import static dev.rmx.lab.Operation.effect;
import static java.util.Objects.requireNonNull;

import dev.rmx.lab.internal.trace.Values;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A queue with no bound: first in, first out. */
public record QueueModel<T>(List<T> items) {
    record Offer<T>(T item) implements Operation<QueueModel<T>, Void> {
        @Override
        public Optional<Effect<QueueModel<T>, Void>> apply(QueueModel<T> queue, String client) {
            return effect(
                    new QueueModel<>(
                            Stream.concat(queue.items.stream(), Stream.of(item)).toList()),
                    null);
        }

        @Override
        public String toString() {
            return "offer(" + Values.show(item) + ")";
        }
    }

    record Take<T>() implements Operation<QueueModel<T>, T> {
        @Override
        public Optional<Effect<QueueModel<T>, T>> apply(QueueModel<T> queue, String client) {
            return queue.items.isEmpty() ? Optional.empty() : effect(queue.rest(), queue.items.get(0));
        }

        @Override
        public String toString() {
            return "take";
        }
    }

    record Poll<T>() implements Operation<QueueModel<T>, Optional<T>> {
        @Override
        public Optional<Effect<QueueModel<T>, Optional<T>>> apply(QueueModel<T> queue, String client) {
            return queue.items.isEmpty()
                    ? effect(queue, Optional.empty())
                    : effect(queue.rest(), Optional.of(queue.items.get(0)));
        }

        @Override
        public String toString() {
            return "poll";
        }
    }

    public QueueModel {
        items = List.copyOf(items);
    }

    public static <T> QueueModel<T> empty() {
        return new QueueModel<>(List.of());
    }

    public static <T> Operation<QueueModel<T>, Void> offer(T item) {
        return new Offer<>(requireNonNull(item, "item"));
    }

    /** Waits for an item. */
    public static <T> Operation<QueueModel<T>, T> take() {
        return new Take<>();
    }

    /** Gives nothing if the queue is empty. */
    public static <T> Operation<QueueModel<T>, Optional<T>> poll() {
        return new Poll<>();
    }

    private QueueModel<T> rest() {
        return new QueueModel<>(items.subList(1, items.size()));
    }
}
