package dev.rmx.cluster.internal.lock;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.rmx.cluster.internal.link.LinkActor;
import dev.rmx.cluster.internal.link.Links;
import dev.rmx.cluster.internal.link.MemberId;
import dev.rmx.cluster.internal.wire.LockMessage;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.JobContext;
import dev.rmx.nucleus.internal.object.Kernel;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.internal.ObjectPlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A member's part in the named locks: its own claims, and the keeper while that is here. It passes the news of members
 * on to their links, so that a link hears of a member before any message for it, and delivers none before this knows.
 */
public final class LocksActor extends ObjectActor<NamedLocks> {
    /** So many fit in one report, whatever their names. */
    static final int MOST_CLAIMS = 50_000;

    /** @param patience how long a claim that does not wait for its lock waits for a keeper */
    public record Setup(MemberId self, Links links, Duration patience) {}

    public record Heard(MemberId from, LockMessage message) implements Notice {}

    private final Setup setup;
    private final Claims claims;

    /** Every other member, and whether it shares these locks. */
    private final Map<MemberId, Boolean> others = new LinkedHashMap<>();

    /** Removed, but perhaps not yet aware of it. */
    private final Set<MemberId> going = new LinkedHashSet<>();

    private @Nullable Keeper keeper;
    private boolean isRemoved;

    private LocksActor(ObjectArgs<NamedLocks> args, Setup setup) {
        super(args);
        this.setup = setup;
        claims = new Claims(this, setup.patience(), this::send);
    }

    /** It stands outside the root job, so that no limit or deletion touches it. Spawn it with {@link Kernel#PROPS}. */
    public static Behavior<Command> create(Kernel kernel, Job root, Setup setup) {
        JobContext job = new JobContext(kernel, root, root, root, 0, null);
        Blueprint<NamedLocks> plan =
                new ObjectPlan<>((ref, name) -> new NamedLocks(ref), args -> new LocksActor(args, setup));
        return Behaviors.setup(context -> plan.create(new ObjectArgs<>(context, job, new NamedLocks(context.getSelf())))
                .begin(null, plan));
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof NamedLocks.Enter && claims.isFull()) {
            replies.refuse(request, Status.LIMIT, "this member already has " + MOST_CLAIMS + " waits and holds");
        } else if (request.call() instanceof NamedLocks.Enter enter) {
            claims.enter(enter, replies.to(request, enter));
        } else if (request.call() instanceof NamedLocks.Leave leave) {
            claims.leave(leave.claim(), replies.to(request, leave));
        } else {
            replies.refuseKind(request);
        }
    }

    @Override
    protected void withdraw(Request request) {
        if (request.call() instanceof NamedLocks.Enter enter) {
            claims.withdraw(enter.claim());
        }
    }

    @Override
    protected void onNotice(Notice notice) {
        if (isRemoved) {
            return;
        }
        if (notice instanceof Heard heard) {
            onHeard(heard.from(), heard.message());
        } else if (notice instanceof MemberNews.Joined joined) {
            onJoined(joined.member(), joined.sharesLocks());
        } else if (notice instanceof MemberNews.Removed removed) {
            onRemoved(removed.member(), removed.margin());
        } else if (notice instanceof MemberNews.SelfUp) {
            claims.onUp();
        } else if (notice instanceof MemberNews.SelfLeaving) {
            claims.end("this member is leaving the cluster");
        } else if (notice instanceof MemberNews.SelfRemoved) {
            onSelfRemoved();
        } else if (notice instanceof MemberNews.StartKeeping start) {
            startKeeping(start.leastTerm());
        } else if (notice instanceof MemberNews.StopKeeping) {
            keeper = null;
        }
    }

    private void onHeard(MemberId from, LockMessage message) {
        if (!from.equals(setup.self()) && !others.containsKey(from)) {
            return;
        }
        if (message instanceof LockMessage.ToMember toMember) {
            claims.onMessage(from, toMember);
        } else if (message instanceof LockMessage.ToKeeper toKeeper && keeper != null) {
            keeper.onMessage(from, toKeeper);
        }
    }

    private void onJoined(MemberId member, boolean sharesLocks) {
        if (others.putIfAbsent(member, sharesLocks) == null) {
            linkTo(member).tell(new LinkActor.Joined(member.uid()));
            if (keeper != null && sharesLocks) {
                keeper.onJoined(member);
            }
        }
    }

    private void onRemoved(MemberId member, Duration margin) {
        Boolean sharedLocks = others.remove(member);
        if (sharedLocks == null) {
            return;
        }
        linkTo(member).tell(new LinkActor.Removed());
        if (sharedLocks) {
            going.add(member);
            alarms().after(margin, () -> onGone(member));
            if (keeper != null) {
                keeper.onRemoved(member);
            }
        }
    }

    private void onGone(MemberId member) {
        going.remove(member);
        if (keeper != null) {
            keeper.onGone(member);
        }
    }

    private void onSelfRemoved() {
        isRemoved = true;
        keeper = null;
        claims.end("this member has been removed from the cluster");
        others.keySet().forEach(member -> linkTo(member).tell(new LinkActor.Removed()));
    }

    private void startKeeping(long leastTerm) {
        List<MemberId> members = new ArrayList<>(List.of(setup.self()));
        others.keySet().stream()
                .filter(member -> others.getOrDefault(member, false))
                .forEach(members::add);
        members.addAll(going);
        keeper = new Keeper(members, Math.max(leastTerm, claims.term() + 1), this::send);
    }

    private void send(MemberId to, LockMessage message) {
        if (to.equals(setup.self())) {
            context.getSelf().tell(new Heard(to, message));
        } else if (others.containsKey(to)) {
            linkTo(to).tell(new LinkActor.Tell(message, message instanceof LockMessage.Queued));
        }
    }

    private ActorRef<Command> linkTo(MemberId member) {
        return setup.links().to(member.address());
    }

    @Override
    protected void flush() {
        claims.end("this member has shut down");
    }

    @Override
    protected ObjectState inspect() {
        return claims.inspect();
    }
}
