package dev.rmx.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.cluster.internal.Endpoint;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.lock.MemberNews;
import dev.rmx.lab.Lab;
import dev.rmx.lab.Machine;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.job.RootJob;
import dev.rmx.nucleus.internal.object.Kernel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Three endpoints, each on a machine with a Nucleus of its own. This stands in for Akka Cluster: it removes a member
 * some time after its machine crashes, tells each survivor at a different moment, and moves the keeper to the oldest.
 */
final class SimulatedCluster {
    static final Duration MARGIN = Duration.ofMillis(300);

    final class Member {
        final MemberId id;
        final Machine machine;
        final Job root;
        final Endpoint endpoint;
        final Map<String, ActorRef<Command>> actors = new HashMap<>();
        boolean isRemoved;

        Member(String name, int number) {
            id = new MemberId(new Address("sim", "cluster", name, 1), number);
            machine = lab.machine(name);
            Kernel kernel = Kernel.live(lab.system()).observedBy(event -> {});
            root = RootJob.start(kernel, behavior -> machine.spawn(behavior, "rmx", Kernel.PROPS));
            endpoint = new Endpoint(
                    lab.system(),
                    new Endpoint.Setup(
                            id,
                            kernel,
                            root,
                            this::spawn,
                            to -> frame -> at(to).actors
                                    .get(Endpoint.linkName(id.address()))
                                    .tell(frame),
                            Duration.ofSeconds(30)));
        }

        private <T> ActorRef<T> spawn(Behavior<T> behavior, String name, Props props) {
            ActorRef<T> actor = machine.spawn(behavior, name, props);
            actors.put(name, actor.unsafeUpcast());
            return actor;
        }

        /** A token of its home member, as this one has it. */
        @SuppressWarnings("unchecked")
        <T extends Token> T copyOf(T token, Member home) {
            return (T) endpoint.codec.decode(home.endpoint.codec.encode(token));
        }

        boolean survives() {
            return !isRemoved;
        }
    }

    final List<Member> members = new ArrayList<>();
    private final Lab lab;
    private final ActorRef<Runnable> clock;

    SimulatedCluster(Lab lab) {
        this.lab = lab;
        clock = lab.spawn(
                Behaviors.receiveMessage(action -> {
                    action.run();
                    return Behaviors.same();
                }),
                "membership");
        for (String name : List.of("a", "b", "c")) {
            Member member = new Member(name, members.size() + 1);
            members.add(member);
        }
        for (Member member : members) {
            others(member).forEach(other -> member.endpoint.links.to(other.id.address()));
        }
        for (Member member : members) {
            others(member).forEach(other -> member.endpoint.tell(new MemberNews.Joined(other.id, true)));
            member.endpoint.tell(new MemberNews.SelfUp());
            member.machine.whenCrashed(() -> remove(member));
        }
        members.get(0).endpoint.tell(new MemberNews.StartKeeping(1));
    }

    private Member at(Address address) {
        return members.stream()
                .filter(member -> member.id.address().equals(address))
                .findFirst()
                .orElseThrow();
    }

    private List<Member> others(Member member) {
        return members.stream().filter(other -> other != member).toList();
    }

    /** Cuts a running member off for good. Like a split brain resolver, it downs itself within the margin. */
    void cutOff(Member member) {
        others(member).forEach(other -> lab.partition(member.machine, other.machine));
        remove(member);
        later(MARGIN, () -> member.endpoint.tell(new MemberNews.SelfRemoved()));
    }

    private void remove(Member member) {
        if (member.isRemoved) {
            return;
        }
        boolean wasKeeper = oldest() == member;
        member.isRemoved = true;
        for (Member other : others(member)) {
            later(
                    Duration.ofMillis(50 + 100L * lab.choose(2)),
                    () -> other.endpoint.tell(new MemberNews.Removed(member.id, MARGIN)));
        }
        Member next = oldest();
        if (wasKeeper && next != null) {
            // Always the least term, so that only the members' reports can make the fences rise.
            later(Duration.ofMillis(200), () -> next.endpoint.tell(new MemberNews.StartKeeping(1)));
        }
    }

    private Member oldest() {
        return members.stream().filter(Member::survives).findFirst().orElse(null);
    }

    private void later(Duration delay, Runnable action) {
        lab.system()
                .scheduler()
                .scheduleOnce(delay, () -> clock.tell(action), lab.system().executionContext());
    }
}
