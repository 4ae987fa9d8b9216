package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.FunctionRef;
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
import scala.collection.Map;

/** Death watch between machines. As with remoting, a watcher cannot tell a long partition from an end. */
final class RemoteWatches {
    /** Remoting's {@code watch-failure-detector.acceptable-heartbeat-pause}. */
    static final Duration DETECTION_TIME = Duration.ofSeconds(10);

    private static final AkkaFields.Field ADAPTERS =
            AkkaFields.field(ActorCell.class, "_functionRefsDoNotCallMeDirectly");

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

    /**
     * Takes the code from a crashed machine's actors, and tells their watchers. They are not stopped, or an ask from
     * elsewhere would know of the crash and fail at once.
     */
    void crashed(Network.Boot boot) {
        for (Node actor : List.copyOf(engine.actors.made)) {
            if (actor.boot == boot && !actor.isGuardian && !actor.cell().isTerminated()) {
                AkkaFields.removeActor(actor.cell());
                engine.delivery.soon(actor, () -> {
                    actor.cell().tellWatchersWeDied();
                    ((Map<?, ?>) requireNonNull(ADAPTERS.get(actor.cell())))
                            .values()
                            .foreach(adapter -> {
                                ((FunctionRef) adapter).sendTerminated();
                                return adapter;
                            });
                });
            }
        }
    }

    /** The failure detector declares all who are watched across the partition dead. */
    void giveUp(Network.Partition partition) {
        notify(watch -> partition.parts(watch.watcher(), watch.subject()));
    }

    /** News of those who ended during the partition gets through. */
    void resume(Network.Partition partition) {
        notify(watch -> partition.parts(watch.watcher(), watch.subject())
                && watch.subject().hasEnded());
    }

    /** A watcher that has heard already takes no notice. */
    private void notify(Predicate<Watching> isDue) {
        for (Watching watch : List.copyOf(watches)) {
            if (isDue.test(watch) && watches.remove(watch) && !watch.watcher().hasEnded()) {
                boolean isAlive = !watch.subject().hasEnded();
                engine.delivery.soon(
                        watch.watcher(),
                        watch.watcher().cell(),
                        new DeathWatchNotification(watch.subject().cell().self(), true, isAlive));
            }
        }
    }
}
