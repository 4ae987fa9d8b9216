package example.lease;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;

/** Grants one lease at a time. A lease runs out, so that a holder that has died does not keep the lock for ever. */
public final class LockService {
    public static final Duration TERM = Duration.ofSeconds(5);

    public sealed interface Command {}

    public record Acquire(ActorRef<Lease> replyTo) implements Command {}

    public record Release(Lease lease) implements Command {}

    private record Expire(Lease lease) implements Command {}

    /** A later lease has a greater number. */
    public record Lease(long number) {}

    private final TimerScheduler<Command> timers;

    /** The first of them holds the lock. */
    private final Queue<ActorRef<Lease>> clients = new ArrayDeque<>();

    private Lease current = new Lease(1);

    private LockService(TimerScheduler<Command> timers) {
        this.timers = timers;
    }

    public static Behavior<Command> create() {
        return Behaviors.withTimers(timers -> new LockService(timers).serving());
    }

    private Behavior<Command> serving() {
        return Behaviors.receive(Command.class)
                .onMessage(Acquire.class, this::onAcquire)
                .onMessage(Release.class, release -> end(release.lease()))
                .onMessage(Expire.class, expire -> end(expire.lease()))
                .build();
    }

    private Behavior<Command> onAcquire(Acquire acquire) {
        clients.add(acquire.replyTo());
        if (clients.size() == 1) {
            grant();
        }
        return Behaviors.same();
    }

    private Behavior<Command> end(Lease lease) {
        if (lease.equals(current)) {
            timers.cancelAll();
            current = new Lease(lease.number() + 1);
            clients.remove();
            if (!clients.isEmpty()) {
                grant();
            }
        }
        return Behaviors.same();
    }

    private void grant() {
        clients.element().tell(current);
        timers.startSingleTimer(new Expire(current), TERM);
    }
}
