package dev.rmx.bugs;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.lab.Lab;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A plain actor that keeps numbers by name. Every request is answered with the number that it found. */
final class Store {
    sealed interface Order {}

    record Get(String key, ActorRef<Integer> replyTo) implements Order {}

    record Put(String key, int value, ActorRef<Integer> replyTo) implements Order {}

    /** Adds in one step, unless that would go below 0. */
    record Add(String key, int amount, ActorRef<Integer> replyTo) implements Order {}

    private Store() {}

    static Behavior<Order> create(Map<String, Integer> initial) {
        Map<String, Integer> numbers = new HashMap<>(initial);
        return Behaviors.receiveMessage(order -> {
            if (order instanceof Get get) {
                get.replyTo().tell(numbers.getOrDefault(get.key(), 0));
            } else if (order instanceof Put put) {
                put.replyTo().tell(Objects.requireNonNullElse(numbers.put(put.key(), put.value()), 0));
            } else if (order instanceof Add add) {
                int found = numbers.getOrDefault(add.key(), 0);
                numbers.put(add.key(), found + add.amount() < 0 ? found : found + add.amount());
                add.replyTo().tell(found);
            }
            return Behaviors.same();
        });
    }

    /** A client that takes its first step when told 0, and each further one on the reply to the last. */
    static void client(Lab lab, String name, List<BiConsumer<Integer, ActorRef<Integer>>> steps) {
        Iterator<BiConsumer<Integer, ActorRef<Integer>>> next = steps.iterator();
        Behavior<Integer> client = Behaviors.receive((context, reply) -> {
            if (next.hasNext()) {
                next.next().accept(reply, context.getSelf());
            }
            return Behaviors.same();
        });
        lab.spawn(client, name).tell(0);
    }

    static int finalValue(Lab lab, ActorRef<Order> store, String key) {
        lab.settle();
        return lab.<Order, Integer>ask(store, replyTo -> new Get(key, replyTo));
    }
}
