package dev.rmx.cluster.internal;

import akka.actor.AbstractActor;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.lock.MemberNews;
import java.time.Duration;
import java.util.function.Predicate;

/** Turns Akka Cluster's events into an endpoint's news. It is a classic actor, so that it needs no typed cluster module. */
final class Membership extends AbstractActor {
    private enum Singleton {
        STARTED,
        STOPPED
    }

    /** The cluster singleton. It only marks which member keeps the locks. */
    static final class KeeperMark extends AbstractActor {
        private final akka.actor.ActorRef membership;

        KeeperMark(akka.actor.ActorRef membership) {
            this.membership = membership;
        }

        @Override
        public void preStart() {
            membership.tell(Singleton.STARTED, getSelf());
        }

        @Override
        public void postStop() {
            membership.tell(Singleton.STOPPED, getSelf());
        }

        @Override
        public Receive createReceive() {
            return emptyBehavior();
        }
    }

    private final Cluster cluster;
    private final Endpoint endpoint;
    private final Predicate<Member> takesPart;

    Membership(Cluster cluster, Endpoint endpoint, Predicate<Member> takesPart) {
        this.cluster = cluster;
        this.endpoint = endpoint;
        this.takesPart = takesPart;
    }

    @Override
    public void preStart() {
        cluster.subscribe(getSelf(), ClusterEvent.initialStateAsEvents(), ClusterEvent.MemberEvent.class);
    }

    @Override
    public void postStop() {
        cluster.unsubscribe(getSelf());
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(ClusterEvent.MemberEvent.class, this::onEvent)
                // Akka numbers members as they come up, and the singleton only ever moves to a younger one.
                .matchEquals(Singleton.STARTED, started -> endpoint.tell(new MemberNews.StartKeeping(upNumber())))
                .matchEquals(Singleton.STOPPED, stopped -> endpoint.tell(new MemberNews.StopKeeping()))
                .build();
    }

    /** A member that is not yet up in its own view has the largest number there is, which no term could follow. */
    private int upNumber() {
        int number = cluster.selfMember().upNumber();
        return number == Integer.MAX_VALUE ? 1 : number;
    }

    private void onEvent(ClusterEvent.MemberEvent event) {
        Member member = event.member();
        MemberId id = new MemberId(member.address(), member.uniqueAddress().longUid());
        if (member.uniqueAddress().equals(cluster.selfUniqueAddress())) {
            onOwnEvent(event);
        } else if (event instanceof ClusterEvent.MemberRemoved removed) {
            boolean knows = removed.previousStatus().equals(MemberStatus.exiting());
            Duration margin = Duration.ofNanos(
                    cluster.downingProvider().downRemovalMargin().toNanos());
            endpoint.tell(new MemberNews.Removed(id, knows ? Duration.ZERO : margin));
        } else if (takesPart.test(member) && !member.address().equals(cluster.selfAddress())) {
            endpoint.tell(new MemberNews.Joined(id, member.dataCenter().equals(cluster.selfDataCenter())));
        }
    }

    private void onOwnEvent(ClusterEvent.MemberEvent event) {
        if (event instanceof ClusterEvent.MemberUp) {
            endpoint.tell(new MemberNews.SelfUp());
        } else if (event instanceof ClusterEvent.MemberLeft || event instanceof ClusterEvent.MemberExited) {
            endpoint.tell(new MemberNews.SelfLeaving());
        } else if (event instanceof ClusterEvent.MemberDowned || event instanceof ClusterEvent.MemberRemoved) {
            endpoint.tell(new MemberNews.SelfRemoved());
        }
    }
}
