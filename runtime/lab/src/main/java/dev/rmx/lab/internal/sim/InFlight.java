package dev.rmx.lab.internal.sim;

import akka.dispatch.Envelope;
import akka.dispatch.sysmsg.SystemMessage;
import akka.dispatch.sysmsg.Terminate;
import dev.rmx.lab.internal.sim.Channel.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The letters of one run, and which of them may go next. Between the program's actors Akka promises order per sender
 * and receiver and no further, so each such pair is a channel. What never leaves its JVM is in its mailbox as soon as it
 * is sent, so nothing that it leads to can overtake it: system messages, messages to self, and messages from a timer,
 * from a future, or to or from one of Akka's own actors.
 */
final class InFlight {
    /** The channels whose oldest letter the strategy may choose. */
    final List<Channel> choices = new ArrayList<>();

    final ArrayDeque<Channel> forced = new ArrayDeque<>();

    /** Whether every step is forced, for now. */
    boolean inspecting;

    /** The first letter that overtook one which led to it, in words. */
    @Nullable
    String remoteOrder;

    private final Engine engine;
    private final Simulation.Rules rules;
    private final boolean tracesOrder;
    private int channels;

    InFlight(Engine engine, Simulation.Rules rules, boolean tracesOrder) {
        this.engine = engine;
        this.rules = rules;
        this.tracesOrder = tracesOrder;
    }

    Channel newChannel(Node sender, Node receiver) {
        return new Channel(channels++, sender, receiver);
    }

    Channel between(Node sender, Node receiver) {
        Channel channel = receiver.inbound.get(sender);
        if (channel == null) {
            channel = newChannel(sender, receiver);
            receiver.inbound.put(sender, channel);
        }
        return channel;
    }

    void send(Node sender, Node receiver, Envelope envelope) {
        send(sender, receiver, envelope, isAlwaysLocal(sender, receiver));
    }

    Letter send(Node sender, Node receiver, Object payload, boolean isLocal) {
        Letter letter = letter(between(sender, receiver), Kind.MESSAGE, payload, sender.past);
        boolean isOneJvm = !Network.separates(sender, receiver);
        letter.keepsCausalOrder = isOneJvm && (rules.causalOrder() || isLocal);
        if (letter.keepsCausalOrder || (tracesOrder && isOneJvm)) {
            sender.past = sender.past.with(letter);
        }
        add(letter);
        return letter;
    }

    private static boolean isAlwaysLocal(Node sender, Node receiver) {
        return switch (sender.role()) {
            case TIMER, FUTURE, AKKA -> true;
            default -> receiver.role() == Node.Role.AKKA || (sender == receiver && sender.isPlain());
        };
    }

    void sendSystem(Node sender, Node receiver, SystemMessage message) {
        if (receiver.systemInbound == null) {
            receiver.systemInbound = new IdentityHashMap<>(2);
        }
        Channel channel = receiver.systemInbound.computeIfAbsent(sender, unused -> newChannel(sender, receiver));
        Letter letter = letter(channel, message instanceof Terminate ? Kind.STOP : Kind.SYSTEM, message, sender.past);
        letter.keepsCausalOrder = true;
        sender.past = sender.past.with(letter);
        add(letter);
    }

    Letter letter(Channel channel, Kind kind, Object payload, CausalPast past) {
        Letter letter = new Letter(channel, kind, payload, engine.choice, engine.steps - 1);
        letter.past = past;
        letter.alsoAfter = engine.uses.alsoAfter(channel.receiver());
        return letter;
    }

    void add(Letter letter) {
        letter.channel.letters.add(letter);
        if (letter.channel.letters.size() == 1) {
            file(letter.channel);
        }
    }

    /** Takes a channel's oldest letter out of flight, and lets those that waited for it go. */
    Letter take(Channel channel) {
        Letter letter = channel.letters.remove();
        letter.isInFlight = false;
        if (!channel.letters.isEmpty()) {
            channel.next().enabler = engine.choice;
        }
        Node receiver = channel.receiver();
        receiver.awaitsSetUp &= letter.kind != Kind.SETUP;
        if (letter.holdsBackRest) {
            withdraw(channel);
        } else {
            unblock(receiver, channel);
        }
        return letter;
    }

    /** A reply that held others back has completed its ask. */
    void release(Letter reply) {
        reply.effects = reply.channel.receiver().past;
        unblock(reply.channel.receiver(), reply.channel);
    }

    /** Loses the channel's messages but for the oldest {@code kept}, and any that may not be lost. */
    void lose(Channel channel, int kept, Predicate<Letter> mayBeLost) {
        channel.letters.stream().filter(mayBeLost).skip(kept).forEach(letter -> letter.isInFlight = false);
        channel.letters.removeIf(letter -> !letter.isInFlight);
        engine.network.forEachAsk(ask -> ask.blocked.remove(channel));
        unblock(channel.receiver(), channel);
    }

    private void unblock(Node receiver, Channel changed) {
        if (receiver.blocked.isEmpty()) {
            file(changed);
            return;
        }
        receiver.blocked.remove(changed);
        List<Channel> waiting = List.copyOf(receiver.blocked);
        receiver.blocked.clear();
        file(changed);
        for (Channel channel : waiting) {
            channel.next().enabler = engine.choice;
            file(channel);
        }
    }

    /** Puts a channel where its oldest letter belongs: among the choices, the forced steps or the blocked, or nowhere. */
    void file(Channel channel) {
        Node awaited = channel.letters.isEmpty() ? null : awaitedAt(channel.next());
        if (channel.letters.isEmpty()) {
            withdraw(channel);
        } else if (awaited != null) {
            withdraw(channel);
            awaited.blocked.add(channel);
        } else if (inspecting || (rules.skipsBookkeeping() && Bookkeeping.commutes(channel))) {
            withdraw(channel);
            forced.add(channel);
        } else if (channel.position < 0) {
            channel.position = choices.size();
            choices.add(channel);
        }
    }

    /**
     * Where something must arrive before this letter can, if anywhere. System messages have a queue of their own, so they
     * neither wait for other messages nor hold them up.
     */
    private static @Nullable Node awaitedAt(Letter letter) {
        Node receiver = letter.channel.receiver();
        if (receiver.awaitsSetUp) {
            return letter.kind == Kind.SETUP ? null : receiver;
        } else if (letter.past.isEmpty()) {
            return null;
        }
        Letter awaited = letter.past.first(earlier -> earlier.holdsBackRest
                || (earlier.channel.receiver() == receiver
                        && earlier.keepsCausalOrder
                        && earlier.isSystem() == letter.isSystem()));
        return awaited == null ? null : awaited.channel.receiver();
    }

    private void withdraw(Channel channel) {
        if (channel.position >= 0) {
            Channel last = choices.remove(choices.size() - 1);
            if (last != channel) {
                last.position = channel.position;
                choices.set(last.position, last);
            }
            channel.position = -1;
        }
    }

    /** Notes if this message, which has just arrived, overtook one that led to it. */
    void noteOvertaking(Letter letter) {
        if (tracesOrder && remoteOrder == null) {
            Node receiver = letter.channel.receiver();
            Letter overtaken = letter.past.inFlightTo(receiver, earlier -> !earlier.isSystem());
            if (overtaken != null) {
                remoteOrder = "at " + receiver.name() + ", a message from "
                        + letter.channel.sender().name() + " overtakes one from "
                        + overtaken.channel.sender().name() + " that was sent before it and led to it";
            }
        }
    }
}
