package example.queue;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * A queue on a primary and a backup, which takes over if the primary dies. It promises that an acknowledged item is
 * handed out at least once, whichever of them crashes.
 */
public final class ReplicatedQueue {
    public enum Acknowledge {
        /** The bug: the copy is only on its way, and a crash of the primary loses it. */
        WHEN_SENT,
        /** The mend. */
        WHEN_COPIED
    }

    public sealed interface Command {}

    public record Put(String item, ActorRef<String> acknowledgeTo) implements Command {}

    /** Has no reply if the queue is empty, or from a backup that has not taken over. */
    public record Take(ActorRef<String> replyTo) implements Command {}

    private record Follow(ActorRef<Command> primary) implements Command {}

    private record Copy(String item, ActorRef<Command> replyTo) implements Command {}

    private record Copied() implements Command {}

    private record Taken() implements Command {}

    private final ActorContext<Command> context;
    private final Queue<String> items = new ArrayDeque<>();
    private final Queue<Put> unacknowledged = new ArrayDeque<>();

    private ReplicatedQueue(ActorContext<Command> context) {
        this.context = context;
    }

    public static Behavior<Command> primary(ActorRef<Command> backup, Acknowledge when) {
        return Behaviors.setup(context -> {
            context.watch(backup);
            backup.tell(new Follow(context.getSelf()));
            return new ReplicatedQueue(context).leading(backup, when);
        });
    }

    public static Behavior<Command> backup() {
        return Behaviors.setup(context -> new ReplicatedQueue(context).following());
    }

    private Behavior<Command> leading(ActorRef<Command> backup, Acknowledge when) {
        return Behaviors.receive(Command.class)
                .onMessage(Put.class, put -> {
                    items.add(put.item());
                    unacknowledged.add(put);
                    backup.tell(new Copy(put.item(), context.getSelf()));
                    return when == Acknowledge.WHEN_SENT ? acknowledgeOldest() : Behaviors.same();
                })
                .onMessage(Copied.class, copied -> acknowledgeOldest())
                .onMessage(Take.class, take -> {
                    if (!items.isEmpty()) {
                        take.replyTo().tell(items.remove());
                        backup.tell(new Taken());
                    }
                    return Behaviors.same();
                })
                .onSignal(Terminated.class, backupDied -> alone())
                .build();
    }

    private Behavior<Command> following() {
        return Behaviors.receive(Command.class)
                .onMessage(Follow.class, follow -> {
                    context.watch(follow.primary());
                    return Behaviors.same();
                })
                .onMessage(Copy.class, copy -> {
                    items.add(copy.item());
                    copy.replyTo().tell(new Copied());
                    return Behaviors.same();
                })
                .onMessage(Taken.class, taken -> {
                    items.remove();
                    return Behaviors.same();
                })
                .onSignal(Terminated.class, primaryDied -> alone())
                .build();
    }

    /** With no one to copy to, there is nothing to wait for. */
    private Behavior<Command> alone() {
        while (!unacknowledged.isEmpty()) {
            acknowledgeOldest();
        }
        return leading(context.getSystem().ignoreRef(), Acknowledge.WHEN_SENT);
    }

    private Behavior<Command> acknowledgeOldest() {
        Put put = unacknowledged.poll();
        if (put != null) {
            put.acknowledgeTo().tell(put.item());
        }
        return Behaviors.same();
    }
}
