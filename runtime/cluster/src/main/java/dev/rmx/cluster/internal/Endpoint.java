package dev.rmx.cluster.internal;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.rmx.cluster.internal.link.LinkActor;
import dev.rmx.cluster.internal.link.Links;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.lock.LocksActor;
import dev.rmx.cluster.internal.lock.MemberNews;
import dev.rmx.cluster.internal.lock.NamedLocks;
import dev.rmx.cluster.internal.wire.Codec;
import dev.rmx.cluster.internal.wire.Frame;
import dev.rmx.embed.internal.Nucleus;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.internal.object.Kernel;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** One member's links and locks. It needs only a way to spawn actors and to send frames, so a simulation can run it. */
public final class Endpoint {
    /**
     * What an endpoint is given.
     *
     * @param network gives a way, which may lose frames, to the link that a member has for this one
     */
    public record Setup(
            MemberId self,
            Kernel kernel,
            Job root,
            Nucleus.Spawner spawner,
            Function<Address, Consumer<Frame>> network,
            Duration joinTimeout) {}

    public final Links links;
    public final Codec codec;
    public final NamedLocks locks;
    private final ActorSystem<?> system;
    private final Setup setup;
    private final Map<Address, ActorRef<Command>> linkActors = new ConcurrentHashMap<>();

    public Endpoint(ActorSystem<?> system, Setup setup) {
        this.system = system;
        this.setup = setup;
        links = new Links(
                system, setup.self().address(), member -> linkActors.computeIfAbsent(member, this::spawnLink));
        codec = new Codec(system, links, setup.root());
        LocksActor.Setup locking = new LocksActor.Setup(setup.self(), links, setup.joinTimeout());
        locks = new NamedLocks(setup.spawner()
                .spawn(LocksActor.create(setup.kernel(), setup.root(), locking), "rmx-locks", Kernel.PROPS));
    }

    /** The name of the actor that other members have for their link to this address. */
    public static String linkName(Address member) {
        return "rmx-link-" + URLEncoder.encode(member.hostPort(), StandardCharsets.UTF_8);
    }

    public void tell(MemberNews news) {
        locks.ref().tell(news);
    }

    private ActorRef<Command> spawnLink(Address member) {
        LinkActor.Setup linking = new LinkActor.Setup(
                setup.self().uid(),
                codec,
                setup.network(),
                (from, message) -> locks.ref().tell(new LocksActor.Heard(from, message)),
                setup.joinTimeout());
        try {
            return setup.spawner().spawn(LinkActor.create(linking, member), linkName(member), Kernel.PROPS);
        } catch (IllegalStateException shuttingDown) {
            return system.deadLetters();
        }
    }
}
