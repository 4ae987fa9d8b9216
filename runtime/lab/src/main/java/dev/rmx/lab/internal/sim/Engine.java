package dev.rmx.lab.internal.sim;

import static java.util.Objects.requireNonNull;

import akka.actor.ActorCell;
import akka.actor.ActorRefWithCell;
import akka.dispatch.Envelope;
import akka.dispatch.sysmsg.DeathWatchNotification;
import akka.dispatch.sysmsg.Failed;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Terminate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One simulated run: the letters in flight, and the loop that delivers them. Akka keeps order per sender and receiver
 * and no further, so each such pair is a channel, and any channel's oldest letter may go next.
 */
final class Engine {
    static final int EARLY_TIMEOUT = -1;

    /** An ask is a promise and no actor, so its time limit and a reply that comes too late both touch this. */
    static final String LATE_REPLY = "late reply";

    /** Without a bound, a recurring timer could keep all other work waiting, which would look like a livelock. */
    private static final int MOST_EARLY_TIMEOUTS = 16;

    private final SimDispatcher dispatcher;
    private final VirtualScheduler clock;
    private final Strategy strategy;
    private final Watcher watcher;
    private final Simulation.Rules rules;

    private final Map<ActorCell, Node> actors = new IdentityHashMap<>();
    private final List<Channel> choices = new ArrayList<>();
    private final ArrayDeque<Channel> forced = new ArrayDeque<>();
    private final List<Object> footprint = new ArrayList<>();
    private final Node script = new Node(0, null, null, "script");
    private final Channel earlyTimeout;

    /** Who is running, and so is the sender of whatever is sent. */
    Node current = script;

    /** Whether every step is forced, for now. */
    boolean inspecting;

    private VirtualScheduler.@Nullable Timer firing;
    private int nodes = 1;
    private int channels;
    private int steps;
    private int choice = -1;
    private int choicesMade;
    private int earlyTimeouts;

    Engine(
            SimDispatcher dispatcher,
            VirtualScheduler clock,
            Strategy strategy,
            Watcher watcher,
            Simulation.Rules rules) {
        this.dispatcher = dispatcher;
        this.clock = clock;
        this.strategy = strategy;
        this.watcher = watcher;
        this.rules = rules;
        Node time = new Node(-1, null, null, "clock");
        earlyTimeout = new Channel(EARLY_TIMEOUT, time, time);
        earlyTimeout.letters.add(new Channel.Letter("time passes early", -1, -1));
    }

    Watcher watcher() {
        return watcher;
    }

    @Nullable
    Node nodeOf(@Nullable Object cell) {
        return actors.get(cell);
    }

    void adopt(ActorCell cell, @Nullable Node parent) {
        actors.put(cell, new Node(nodes++, parent, cell, null));
    }

    /** Holds a message until its turn. */
    void post(Node receiver, Envelope envelope) {
        // Akka turns a death notice into a message to self, which must follow all that the dead actor sent.
        Node sender = envelope.message() instanceof akka.actor.Terminated dead ? senderOf(dead.actor()) : current;
        Channel channel = receiver.inbound.get(sender);
        if (channel == null) {
            channel = new Channel(channels++, sender, receiver);
            receiver.inbound.put(sender, channel);
        }
        add(channel, envelope);
    }

    private Node senderOf(akka.actor.ActorRef ref) {
        Node node = ref instanceof ActorRefWithCell local ? actors.get(local.underlying()) : null;
        return node == null ? dispatcher.stepOwner(current) : node;
    }

    /** Returns true if the system message is held until its turn. Only a stop races anything; the rest go at once. */
    boolean intercept(Node receiver, SystemMessage message) {
        if (message instanceof Terminate && receiver != current) {
            add(new Channel(channels++, current, receiver), message);
            return true;
        }
        if (message instanceof DeathWatchNotification && current.parent() == receiver) {
            touch(receiver);
        }
        return false;
    }

    void crashed(Failed failed) {
        Throwable cause = failed.cause();
        while (cause.getCause() != null && cause.getClass().getName().startsWith("akka.actor.")) {
            cause = cause.getCause();
        }
        watcher.onCrash(senderOf(failed.child()), cause);
    }

    /** Holds a future's callback until its turn. */
    void postCallback(Runnable callback) {
        add(new Channel(channels++, current, newSender("future")), callback);
    }

    void usedTimer(VirtualScheduler.Timer timer) {
        if (timer.owner == null) {
            timer.owner = current;
        } else if (timer == firing) {
            // Only an ask's timer is cancelled by its own firing. It has won a race against the reply.
            touch(LATE_REPLY);
        }
        touch(timer);
    }

    int pick(int bound, boolean isSample) {
        int value = isSample ? strategy.sample(current, bound) : strategy.pick(current, bound);
        watcher.onPick(current, value, bound);
        return value;
    }

    void touch(Object resource) {
        footprint.add(resource);
    }

    private void add(Channel channel, Object payload) {
        channel.letters.add(new Channel.Letter(payload, choice, steps - 1));
        if (channel.letters.size() == 1) {
            file(channel);
        }
    }

    /** Puts a channel where its oldest letter belongs: among the choices, the forced steps, or nowhere. */
    private void file(Channel channel) {
        boolean empty = channel.letters.isEmpty();
        boolean isForced =
                !empty && (inspecting || (rules.skipsBookkeeping() && Bookkeeping.commutes(channel.message())));
        if (isForced) {
            forced.add(channel);
        }
        if (!empty && !isForced) {
            if (channel.position < 0) {
                channel.position = choices.size();
                choices.add(channel);
            }
        } else if (channel.position >= 0) {
            Channel last = choices.remove(choices.size() - 1);
            if (last != channel) {
                last.position = channel.position;
                choices.set(last.position, last);
            }
            channel.position = -1;
        }
    }

    Node newSender(String name) {
        return new Node(nodes++, null, null, name);
    }

    void settle() {
        dispatcher.drain();
        dispatcher.admitLate();
        runForced();
        while (!choices.isEmpty()) {
            Channel channel = choose();
            choice = choicesMade++;
            footprint.clear();
            footprint.add(channel.receiver());
            if (channel == earlyTimeout) {
                watcher.onStep(channel, false, clock.nanos());
                earlyTimeouts++;
                clock.moveTo(clock.nextDue());
            } else {
                deliver(channel, false);
            }
            int used = footprint.size();
            runForced();
            // What a forced step does to the tree of actors is bookkeeping too.
            footprint.subList(used, footprint.size()).removeIf(Node.class::isInstance);
            Footprint numbered = new Footprint();
            footprint.forEach(each -> numbered.write(
                    each instanceof Node node
                            ? Footprint.stateOf(node)
                            : each instanceof VirtualScheduler.Timer timer
                                    ? Footprint.resourceOf(timer)
                                    : Footprint.resourceOf(each)));
            strategy.stepped(numbered);
            watcher.onStepped(numbered);
        }
        choice = -1;
        strategy.settled();
    }

    private Channel choose() {
        if (!rules.earlyTimeouts()
                || earlyTimeouts == MOST_EARLY_TIMEOUTS
                || clock.nextDue() == VirtualScheduler.NEVER) {
            return choices.get(strategy.choose(choices));
        }
        choices.add(earlyTimeout);
        try {
            return choices.get(strategy.choose(choices));
        } finally {
            choices.remove(choices.size() - 1);
        }
    }

    private void runForced() {
        while (!forced.isEmpty()) {
            deliver(forced.remove(), true);
        }
        for (VirtualScheduler.Timer timer = clock.takeDue(); timer != null; timer = clock.takeDue()) {
            Node node = newSender(timer.owner == null ? "timer" : timer.owner.name() + "/timer");
            add(new Channel(channels++, node, node), timer);
        }
    }

    private void deliver(Channel channel, boolean isForced) {
        if (++steps > rules.maxSteps()) {
            throw new OutOfSteps(rules.maxSteps());
        }
        watcher.onStep(channel, isForced, clock.nanos());
        Object payload = channel.letters.remove().payload();
        file(channel);
        current = channel.receiver();
        if (payload instanceof Envelope envelope) {
            dispatcher.release(requireNonNull(current.cell), envelope);
        } else if (payload instanceof SystemMessage stop) {
            dispatcher.release(requireNonNull(current.cell), stop);
        } else if (payload instanceof VirtualScheduler.Timer timer) {
            touch(timer);
            firing = timer;
            timer.fire();
            firing = null;
        } else {
            ((Runnable) payload).run();
        }
        dispatcher.drain();
        dispatcher.admitLate();
        current = script;
    }

    /** Lets the stops that were being held go, so that the run's actors can end. */
    void releaseStops() {
        for (Channel channel : choices) {
            if (channel.message() instanceof Terminate stop) {
                dispatcher.release(requireNonNull(channel.receiver().cell), stop);
            }
        }
    }
}
