package example.commit;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** Leads one two-phase commit. Its disk outlives a crash; with no decision there, the transaction is taken as aborted. */
public final class Coordinator {
    public enum Announce {
        /** The bug: after a crash, some may have heard of a commit that is on no disk, and the rest are told to abort. */
        WHILE_WRITING,
        /** The mend. */
        WHEN_WRITTEN
    }

    public sealed interface Command {}

    record Vote(boolean canCommit) implements Command {}

    record Written() implements Command {}

    private record VotingEnds() implements Command {}

    private static final Duration VOTING_TIME = Duration.ofSeconds(2);

    private final ActorContext<Command> context;
    private final List<ActorRef<Participant.Command>> participants;
    private final ActorRef<Journal.Write> journal;
    private final Announce when;

    private Coordinator(
            ActorContext<Command> context,
            List<ActorRef<Participant.Command>> participants,
            AtomicReference<Decision> disk,
            Announce when) {
        this.context = context;
        this.participants = participants;
        this.journal = context.spawn(Journal.create(disk), "journal");
        this.when = when;
    }

    public static Behavior<Command> begin(
            List<ActorRef<Participant.Command>> participants, AtomicReference<Decision> disk, Announce when) {
        return Behaviors.setup(context -> {
            participants.forEach(participant -> participant.tell(new Participant.Prepare(context.getSelf())));
            context.scheduleOnce(VOTING_TIME, context.getSelf(), new VotingEnds());
            return new Coordinator(context, participants, disk, when).voting(participants.size());
        });
    }

    /** What runs in its place after a crash. */
    public static Behavior<Command> recover(
            List<ActorRef<Participant.Command>> participants, AtomicReference<Decision> disk) {
        return Behaviors.setup(
                context -> announce(participants, Objects.requireNonNullElse(disk.get(), Decision.ABORT)));
    }

    private Behavior<Command> voting(int missing) {
        if (missing == 0) {
            return writing(Decision.COMMIT);
        }
        return Behaviors.receive(Command.class)
                .onMessage(Vote.class, vote -> vote.canCommit() ? voting(missing - 1) : writing(Decision.ABORT))
                .onMessage(VotingEnds.class, ends -> writing(Decision.ABORT))
                .build();
    }

    private Behavior<Command> writing(Decision decision) {
        journal.tell(new Journal.Write(decision, context.getSelf()));
        if (when == Announce.WHILE_WRITING) {
            return announce(participants, decision);
        }
        return Behaviors.receive(Command.class)
                .onMessage(Written.class, written -> announce(participants, decision))
                .build();
    }

    private static Behavior<Command> announce(List<ActorRef<Participant.Command>> participants, Decision decision) {
        participants.forEach(participant -> participant.tell(new Participant.Decide(decision)));
        return Behaviors.ignore();
    }
}
