package dev.rmx.cluster.internal;

import akka.Done;
import akka.actor.Address;
import akka.actor.ClassicActorSystemProvider;
import akka.actor.CoordinatedShutdown;
import akka.actor.ExtendedActorSystem;
import akka.actor.PoisonPill;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Extension;
import akka.actor.typed.ExtensionId;
import akka.actor.typed.javadsl.Adapter;
import akka.cluster.Cluster;
import akka.cluster.Member;
import akka.cluster.NoDowning;
import akka.cluster.singleton.ClusterSingletonManager;
import akka.cluster.singleton.ClusterSingletonManagerSettings;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.lock.Claim;
import dev.rmx.cluster.internal.lock.MemberNews;
import dev.rmx.cluster.internal.lock.NamedLocks;
import dev.rmx.cluster.internal.wire.Frame;
import dev.rmx.embed.internal.Asker;
import dev.rmx.embed.internal.Nucleus;
import dev.rmx.embed.internal.NucleusExtension;
import dev.rmx.embed.internal.Section;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Snapshot;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.Reporter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** An actor system's endpoint, on Akka Cluster. */
public final class ClusterNode implements Extension {
    private static final String ROLE = "rmx.cluster.role";
    private static final String JOIN_TIMEOUT = "rmx.cluster.join-timeout";

    private static final ExtensionId<ClusterNode> ID = new ExtensionId<>() {
        @Override
        public ClusterNode createExtension(ActorSystem<?> system) {
            return new ClusterNode(system);
        }
    };

    public final Endpoint endpoint;
    private final ExtendedActorSystem classic;
    private final Cluster cluster;
    private final Nucleus nucleus;
    private final String role;

    private ClusterNode(ActorSystem<?> system) {
        NucleusExtension.checkLibrary(ClusterNode.class);
        classic = (ExtendedActorSystem) system.classicSystem();
        cluster = Cluster.get(classic);
        Config config = system.settings().config();
        role = config.getString(ROLE);
        if (!hasRole(classic)) {
            throw new ConfigException.BadValue(ROLE, "this member does not have the role " + role);
        }
        Duration joinTimeout = config.getDuration(JOIN_TIMEOUT);
        if (joinTimeout.isNegative() || joinTimeout.isZero() || joinTimeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new ConfigException.BadValue(JOIN_TIMEOUT, "it must be more than 0, and at most a day");
        }
        if (cluster.downingProvider() instanceof NoDowning) {
            Reporter.LOG.warn(
                    "akka.cluster.downing-provider-class is not set, so calls to a member that fails, and its locks, wait until somebody downs it");
        }
        NucleusExtension extension = NucleusExtension.get(system);
        nucleus = extension.nucleus();
        MemberId self =
                new MemberId(cluster.selfAddress(), cluster.selfUniqueAddress().longUid());
        endpoint = new Endpoint(
                system,
                new Endpoint.Setup(
                        self,
                        Kernel.live(system),
                        nucleus.root(),
                        system::systemActorOf,
                        this::networkTo,
                        joinTimeout));
        Routes.install(system, object -> endpoint.links.read(endpoint.links.write(object)));
        extension.takeSnapshotsWith(this::snapshot);
        followCluster();
    }

    public static ClusterNode get(ClassicActorSystemProvider system) {
        return ID.apply(Adapter.toTyped(system.classicSystem()));
    }

    static boolean hasRole(ExtendedActorSystem system) {
        String role = system.settings().config().getString(ROLE);
        return role.isEmpty() || Cluster.get(system).getSelfRoles().contains(role);
    }

    private void followCluster() {
        akka.actor.ActorRef membership = classic.systemActorOf(
                akka.actor.Props.create(Membership.class, () -> new Membership(cluster, endpoint, this::takesPart)),
                "rmx-membership");
        akka.actor.Props mark =
                akka.actor.Props.create(Membership.KeeperMark.class, () -> new Membership.KeeperMark(membership));
        ClusterSingletonManagerSettings settings =
                ClusterSingletonManagerSettings.create(classic).withRole(role);
        classic.systemActorOf(ClusterSingletonManager.props(mark, PoisonPill.getInstance(), settings), "rmx-keeper");
        CoordinatedShutdown.get(classic)
                .addTask(CoordinatedShutdown.PhaseBeforeClusterShutdown(), "rmx-cluster", () -> {
                    endpoint.tell(new MemberNews.SelfLeaving());
                    return nucleus.gateway().ask(endpoint.locks.getType()).thenApply(told -> Done.done());
                });
    }

    private boolean takesPart(Member member) {
        return role.isEmpty() || member.hasRole(role);
    }

    private Consumer<Frame> networkTo(Address member) {
        akka.actor.ActorRef link =
                classic.provider().resolveActorRef(member + "/system/" + Endpoint.linkName(cluster.selfAddress()));
        return frame -> link.tell(frame, akka.actor.ActorRef.noSender());
    }

    public CompletionStage<Job> rootJob(Address member) {
        return nucleus.gateway()
                .ask(rootAt(member).inspect())
                .thenApply(state -> state.token().as(Job.class));
    }

    /** It would also stand for the root job of a later incarnation, so no caller gets it. */
    private Job rootAt(Address member) {
        Job own = nucleus.root();
        return member.equals(own.ref().path().address())
                ? own
                : new Job(endpoint.links.counterpart(own.ref(), member), own.name());
    }

    public <R> CompletionStage<R> withRegion(
            Claim claim, TimeLimit limit, Supplier<? extends CompletionStage<R>> body) {
        Asker holder = nucleus.gateway().as("withRegion");
        return Section.run(holder, endpoint.locks.enter(claim, limit), holder, endpoint.locks.leave(claim), body);
    }

    public CompletionStage<Snapshot> snapshot() {
        Set<Address> members = new LinkedHashSet<>(List.of(cluster.selfAddress()));
        StreamSupport.stream(cluster.state().getMembers().spliterator(), false)
                .filter(this::takesPart)
                .forEach(member -> members.add(member.address()));
        CompletionStage<Stream<ObjectState>> all = CompletableFuture.completedFuture(Stream.empty());
        for (Address member : members) {
            all = all.thenCombine(objectsOf(member), Stream::concat);
        }
        return all.thenApply(objects -> new Snapshot(objects.toList()));
    }

    /** The member's root job comes first, and says whose it is. A member that cannot answer has only that. */
    private CompletionStage<Stream<ObjectState>> objectsOf(Address member) {
        Job root = rootAt(member);
        NamedLocks locks = new NamedLocks(endpoint.links.counterpart(endpoint.locks.ref(), member));
        Duration patience = classic.settings().config().getDuration(JOIN_TIMEOUT);
        return nucleus.gateway()
                .ask(root.snapshot())
                .orTimeout(patience.toNanos(), TimeUnit.NANOSECONDS)
                .thenCombine(
                        nucleus.gateway().ask(locks.inspect()).orTimeout(patience.toNanos(), TimeUnit.NANOSECONDS),
                        (snapshot, claims) -> {
                            List<ObjectState> objects = new ArrayList<>(snapshot.objects());
                            objects.set(0, withFact(objects.get(0), "member", member.toString()));
                            if (!claims.facts().isEmpty() || !claims.waiters().isEmpty()) {
                                objects.add(claims);
                            }
                            return objects.stream();
                        })
                .exceptionally(failure -> {
                    ObjectState silent = new Facts()
                            .with("missing", String.valueOf(Objects.requireNonNullElse(failure.getCause(), failure)))
                            .state(root, List.of());
                    return Stream.of(withFact(silent, "member", member.toString()));
                });
    }

    private static ObjectState withFact(ObjectState state, String name, String value) {
        Map<String, String> facts = new LinkedHashMap<>(Map.of(name, value));
        facts.putAll(state.facts());
        return new ObjectState(state.token(), facts, state.holder(), state.waiters());
    }
}
