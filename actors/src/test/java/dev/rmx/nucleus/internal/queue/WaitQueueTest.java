package dev.rmx.nucleus.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Answer;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Message;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.TimeLimit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WaitQueueTest {
    /** The queue only compares callers' actors, so they need no actor system. */
    @SuppressWarnings("unchecked")
    private static <T> ActorRef<T> actor(int number) {
        return (ActorRef<T>) java.lang.reflect.Proxy.newProxyInstance(
                ActorRef.class.getClassLoader(),
                new Class<?>[] {ActorRef.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "hashCode" -> number;
                    default -> "actor " + number;
                });
    }

    @Property(tries = 100, seed = "1")
    void itBehavesAsAListSortedByPriorityAndArrival(@ForAll long seed, @ForAll Queueing queueing) {
        Random random = new Random(seed);
        Call<Message> call = new Mailbox(actor(9), "box").receive(TimeLimit.FOREVER);
        List<ActorRef<Answer<?>>> actors = List.of(actor(0), actor(1), actor(2));
        int[] priorities = {0, 64, 128, 255};
        WaitQueue<Call<Message>> queue = new WaitQueue<>(queueing);
        Map<WaitQueue.Waiter<Call<Message>>, Integer> byArrival = new LinkedHashMap<>();
        List<WaitQueue.Waiter<Call<Message>>> order = List.of();
        for (int step = 0; step < 150; step++) {
            int priority = priorities[random.nextInt(priorities.length)];
            ActorRef<Answer<?>> actor = actors.get(random.nextInt(actors.size()));
            int action = order.isEmpty() ? 0 : random.nextInt(8);
            if (action < 3) {
                byArrival.put(
                        queue.add(new Request(call, new Caller("c", priority, actor, actor, false), step % 7), call),
                        priority);
            } else {
                WaitQueue.Waiter<Call<Message>> waiter = order.get(action == 3 ? 0 : random.nextInt(order.size()));
                if (action < 5) {
                    queue.remove(waiter);
                    byArrival.remove(waiter);
                } else if (action < 7) {
                    queue.move(waiter, priority);
                    byArrival.put(waiter, priority);
                } else {
                    assertThat(queue.find(waiter.request))
                            .isIn(order)
                            .extracting(found -> found.request)
                            .isEqualTo(waiter.request);
                    assertThat(queue.findAll(actor))
                            .containsExactlyInAnyOrderElementsOf(order.stream()
                                    .filter(w -> w.request.caller().actor() == actor)
                                    .toList());
                }
            }
            order = byArrival.keySet().stream()
                    .sorted(Comparator.comparingInt(w -> queueing == Queueing.FIFO ? 0 : byArrival.get(w)))
                    .toList();
            assertThat(queue.inOrder()).isEqualTo(order);
            assertThat(queue.size()).isEqualTo(order.size());
            assertThat(queue.head()).isSameAs(order.isEmpty() ? null : order.get(0));
        }
    }
}
