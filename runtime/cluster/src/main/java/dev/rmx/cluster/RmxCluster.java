package dev.rmx.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.Address;
import akka.actor.ClassicActorSystemProvider;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import dev.rmx.cluster.internal.ClusterNode;
import dev.rmx.cluster.internal.lock.Claim;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.TimeLimit;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * One member's way to the objects of the others, and to locks that belong to no member. It starts with the actor system.
 *
 * <p>A call to another member takes effect once, in its caller's order. If that member is removed first, the call gives
 * {@code E$DEV$OFFLINE} when it may have taken effect, and {@code E$EXIST} when it has not.
 */
public final class RmxCluster implements Extension {
    private static final ExtensionId<RmxCluster> ID = new ExtensionId<>() {
        @Override
        public RmxCluster createExtension(ActorSystem<?> system) {
            return new RmxCluster(ClusterNode.get(system));
        }
    };

    private final ClusterNode node;

    private RmxCluster(ClusterNode node) {
        this.node = node;
    }

    /**
     * The extension of a typed or classic system.
     *
     * @throws akka.ConfigurationException if the system's actor provider is not {@code cluster}
     */
    public static RmxCluster get(ClassicActorSystemProvider system) {
        return ID.apply(Adapter.toTyped(requireNonNull(system, "system").classicSystem()));
    }

    /**
     * The root job of a member, which may be this one. Its tokens work here as they do there. The stage fails with
     * {@code E$EXIST} if that member has been removed, or does not join within {@code rmx.cluster.join-timeout}.
     */
    public CompletionStage<Job> rootJob(Address member) {
        return node.rootJob(requireNonNull(member, "member"));
    }

    /**
     * Takes the cluster's lock of this name, runs the body, and lets go however the body's stage ends. Waiters are served in
     * order, and holds and places outlive any other member. Cancelling the result, or timing it out, withdraws the wait.
     * Each use is a holder of its own, so one inside another of the same name waits for itself.
     *
     * @param name 1 to 255 bytes, else this throws {@code E$PARAM}
     * @param limit on the wait alone; running out fails the result with {@code E$TIME}
     * @return the body's result, once the lock has been let go, even if the hold was {@linkplain Hold#lost lost}
     */
    public <R> CompletionStage<R> withRegion(
            String name, TimeLimit limit, Function<Hold, ? extends CompletionStage<R>> body) {
        Claim claim = new Claim(requireNonNull(name, "name"));
        requireNonNull(limit, "limit");
        requireNonNull(body, "body");
        return node.withRegion(claim, limit, () -> body.apply(new Hold(claim)));
    }

    /**
     * Every object of every member, and who waits for whom; {@code Rmx.snapshot} gives the same. Each member's objects
     * follow its root job, which has the fact {@code member}. One that does not answer has the fact {@code missing}.
     */
    public CompletionStage<Snapshot> snapshot() {
        return node.snapshot();
    }
}
