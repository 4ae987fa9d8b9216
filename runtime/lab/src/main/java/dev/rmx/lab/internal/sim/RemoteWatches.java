package dev.rmx.lab.internal.sim;

import akka.dispatch.sysmsg.DeathWatchNotification;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Unwatch;
import akka.dispatch.sysmsg.Watch;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Death watch between machines. As with remoting, a watcher cannot tell a long partition from an end. */
final class RemoteWatches {
    /** Remoting's {@code watch-failure-detector.acceptable-heartbeat-pause}. */
    static final Duration DETECTION_TIME = Duration.ofSeconds(10);

    private record Watching(Node watcher, Node subject) {}

    private final Engine engine;
    private final Set<Watching> watches = new LinkedHashSet<>(0);

    RemoteWatches(Engine engine) {
        this.engine = engine;
    }

    /** Returns the watcher, if this begins a watch between machines. */
    @Nullable
    Node update(Node subject, SystemMessage message) {
        Node watcher =
                engine.actors.find(message instanceof Watch watch ? watch.watcher() : ((Unwatch) message).watcher());
        if (watcher == null || !Network.separates(watcher, subject)) {
            return null;
        }
        if (message instanceof Unwatch) {
            watches.remove(new Watching(watcher, subject));
            return null;
        }
        watches.add(new Watching(watcher, subject));
        return watcher;
    }

    /** The failure detector declares all who are watched across the partition dead. */
    void giveUp(Network.Partition partition) {
        notify(watch -> partition.parts(watch.watcher(), watch.subject()));
    }

    /** News of those who ended during the partition gets through. */
    void resume(Network.Partition partition) {
        notify(watch -> partition.parts(watch.watcher(), watch.subject())
                && watch.subject().cell().isTerminated());
    }

    /** A watcher that has heard already takes no notice. */
    private void notify(Predicate<Watching> isDue) {
        for (Watching watch : List.copyOf(watches)) {
            if (isDue.test(watch)
                    && watches.remove(watch)
                    && !watch.watcher().cell().isTerminated()) {
                boolean isAlive = !watch.subject().cell().isTerminated();
                engine.delivery.soon(
                        watch.watcher(),
                        watch.watcher().cell(),
                        new DeathWatchNotification(watch.subject().cell().self(), true, isAlive));
            }
        }
    }
}
