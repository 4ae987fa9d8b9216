package dev.rmx.lab.internal.sim;

import akka.actor.ActorSelection;
import akka.dispatch.sysmsg.DeathWatchNotification;
import akka.dispatch.sysmsg.SystemMessage;
import dev.rmx.lab.internal.sim.Channel.Kind;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.internal.event.Event;

/**
 * Works out each step's {@link Footprint}. The program's actors are taken to share nothing but messages and what {@link
 * CapturedState} sees. Whatever else
 * a step may have used, and the simulation cannot see, makes it conflict with every other.
 */
final class Dependencies {
    /** An ask is a promise and no actor. A late reply shows that it lost a race, but not at which ask. */
    private static final long ASKS = Footprint.resourceOf("asks");

    /** Akka starts its own actors on first use, so any step that sends to one could have been the one to start it. */
    private static final long FIRST_USE = Footprint.resourceOf("first use");

    private static final long FAULTS = Footprint.resourceOf("faults left");
    private static final long OBJECTS = Footprint.resourceOf("the root job's objects");
    private static final String SELECTION = ActorSelection.class.getName();

    final Footprint footprint = new Footprint();

    private final LockOrder locks = new LockOrder();
    private final CapturedState captured = new CapturedState();
    private final Engine engine;
    private final boolean isExact;

    /** Whether the run has streams, classic routers or extensions, which anyone may call without sending anything. */
    private boolean hasSharedState;

    private Node receiver;
    private boolean changesReceiver;
    private boolean inForcedStep;
    private boolean hasSetTimer;

    /** @param isExact whether to look for what is rare and slow to find */
    Dependencies(Engine engine, boolean isExact) {
        this.engine = engine;
        this.isExact = isExact;
        this.receiver = engine.script;
    }

    void begin(Channel channel) {
        footprint.clear();
        receiver = channel.receiver();
        inForcedStep = false;
        hasSetTimer = false;
        if (isExact) {
            captured.begin(receiver);
        }
        Kind kind = channel.kind();
        changesReceiver = receiver.cell == null || !(receiver.hasEnded() || commutesAtEnd(receiver, channel.message()));
        if (isExact && locks.commutes(channel, engine.choice, footprint)) {
            changesReceiver = false;
        }
        if (isExact && Bookkeeping.seesObjects(channel.message())) {
            footprint.write(OBJECTS);
        }
        if (kind == Kind.DROP || kind == Kind.DUPLICATE) {
            changesReceiver = true;
            footprint.write(FAULTS);
        } else if (kind == Kind.CALLBACK || channel.id() < 0) {
            anything();
        }
    }

    /** What a forced step does to its receiver is {@link Bookkeeping}. */
    void beginForcedSteps() {
        inForcedStep = true;
        locks.endStep();
    }

    void tookForcedStep() {
        footprint.read(OBJECTS);
    }

    Footprint end() {
        captured.end(footprint);
        if (changesReceiver) {
            footprint.write(Footprint.stateOf(receiver));
        } else {
            footprint.read(Footprint.stateOf(receiver));
        }
        hasSharedState |= isExact && engine.system.hasStatefulExtension();
        if (hasSharedState && !receiver.isRuntime()) {
            anything();
        }
        return footprint;
    }

    void on(Event event) {
        if (event.source() instanceof Segment) {
            // Whoever holds a segment can see that it has been deleted, without a message.
            anything();
        } else if (isExact) {
            locks.on(engine.current, event);
        }
    }

    void anything() {
        footprint.makeGlobal();
    }

    void leftUnchanged() {
        changesReceiver &= inForcedStep;
    }

    boolean hasSetTimer() {
        return hasSetTimer;
    }

    /** Another choice that a letter sent now to this receiver must follow, or -1. */
    int alsoAfter(Node addressee) {
        return isExact ? locks.alsoAfter(addressee) : -1;
    }

    /** Who hears an event has changed, and publishing to nobody leaves no trace. */
    void subscribed(boolean isNew) {
        anything();
        if (isNew && engine.sending.hasToldAnother && engine.current == receiver && receiver.isPlain()) {
            engine.outOfReach.add(OutOfReach.LATE_SUBSCRIPTION);
        }
    }

    void sent(Node sender, Node addressee) {
        if (!isExact) {
            return;
        }
        if (addressee.role() == Node.Role.AKKA) {
            footprint.read(FIRST_USE);
        }
        if (sender != receiver || !changesReceiver) {
            footprint.write(Footprint.channelOf(sender, addressee));
        }
        // An ask fails at once if its target has ended, and a selection finds only who is there.
        if (!sender.isRuntime()
                && addressee.cell != null
                && (hasSetTimer
                        || (addressee.cell.isTerminated() && !addressee.isRuntime())
                        || selects(sender, addressee))) {
            askedIfAlive(addressee);
        }
    }

    private static boolean selects(Node sender, Node addressee) {
        return sender.role() != Node.Role.SCRIPT
                && !addressee.isSpawnedByScript
                && addressee.parent != sender
                && !addressee.inbound.containsKey(sender)
                && StackWalker.getInstance()
                        .walk(frames -> frames.limit(20)
                                .anyMatch(frame -> frame.getClassName().startsWith(SELECTION)));
    }

    void askedIfAlive(Node actor) {
        footprint.read(Footprint.lifeOf(actor));
    }

    void spawned(Node actor, boolean sharesState) {
        hasSharedState |= sharesState;
        if (isExact && actor.isPlain()) {
            captured.spawned(actor);
        }
        footprint.write(Footprint.lifeOf(actor));
        if (actor.parent != null && actor.parent != engine.current) {
            footprint.write(Footprint.stateOf(actor.parent));
            if (actor.parent.isGuardian) {
                footprint.write(FIRST_USE);
            }
        }
    }

    void ended(Node actor) {
        footprint.write(Footprint.lifeOf(actor));
        changesReceiver |= actor == receiver;
        if (actor.isGuardian) {
            footprint.write(Footprint.stateOf(actor));
        }
        // Its adapters end with it, and the dispatcher never hears who watches those.
        if (isExact && actor.isPlain() && AkkaFields.namesMade(actor.cell()) > 0) {
            anything();
        }
    }

    /** A system message of supervision is handled in the step that sent it. */
    void supervises(Node actor, SystemMessage message) {
        if (actor.isGuardian || commutesAtEnd(actor, message)) {
            footprint.read(Footprint.stateOf(actor));
        } else if (!inForcedStep) {
            footprint.write(Footprint.stateOf(actor));
        }
    }

    /** A stopping actor only counts its children off. The last of them ends it, and so changes it after all. */
    private static boolean commutesAtEnd(Node actor, Object message) {
        return message instanceof DeathWatchNotification
                && !actor.isRuntime()
                && actor.cell().isTerminating();
    }

    /** With early timeouts, any use of a timer changes where the clock can jump. */
    void usedTimer(VirtualScheduler.Timer timer) {
        footprint.write(Footprint.resourceOf(timer));
        if (engine.rules.earlyTimeouts()) {
            anything();
        }
    }

    void setTimer(VirtualScheduler.Timer timer) {
        hasSetTimer = true;
        usedTimer(timer);
    }

    /** An ask cancels its timer as it completes. */
    void cancelledTimer(VirtualScheduler.Timer timer) {
        footprint.read(ASKS);
        usedTimer(timer);
    }

    void lateReply() {
        footprint.write(ASKS);
    }
}
