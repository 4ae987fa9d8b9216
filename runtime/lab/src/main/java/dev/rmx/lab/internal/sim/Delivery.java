package dev.rmx.lab.internal.sim;

import akka.actor.ActorCell;
import akka.actor.typed.internal.AdaptMessage;
import akka.actor.typed.internal.adapter.ActorAdapter;
import akka.dispatch.Envelope;
import akka.dispatch.sysmsg.DeathWatchNotification;
import dev.rmx.nucleus.internal.event.Event;
import dev.rmx.nucleus.internal.object.ObjectGrant;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Runs actors' code, as Akka's mailbox would: one handler at a time, and system messages before the next message. */
final class Delivery {
    /** @param sender whose doing it counts as */
    private record Work(Node sender, @Nullable ActorCell cell, Object what) {}

    private final Engine engine;
    private final InFlight inFlight;
    private final ArrayDeque<Work> soon = new ArrayDeque<>();

    Delivery(Engine engine) {
        this.engine = engine;
        this.inFlight = engine.inFlight;
    }

    /** Handles this once the running handler has returned, in the same step. */
    void soon(Node sender, ActorCell cell, Object message) {
        soon.add(new Work(sender, cell, message));
    }

    void soon(Node sender, Runnable callback) {
        soon.add(new Work(sender, null, callback));
    }

    /** Handles this inside the running handler, which is about to block on it. */
    void now(Node actor, ActorCell cell, Object message) {
        Node before = engine.current;
        engine.current = actor;
        try {
            Interceptor.invoke(cell, message);
        } finally {
            engine.current = before;
        }
    }

    void runSoon() {
        Node before = engine.current;
        try {
            for (Work work = soon.poll(); work != null; work = soon.poll()) {
                engine.current = work.sender();
                if (work.cell() == null) {
                    ((Runnable) work.what()).run();
                } else if (work.cell() == work.sender().cell) {
                    handle(work.sender(), work.what());
                } else {
                    Interceptor.invoke(work.cell(), work.what());
                }
            }
        } finally {
            engine.current = before;
        }
    }

    void deliver(Channel channel) {
        Letter letter = inFlight.take(channel);
        Node receiver = channel.receiver();
        engine.current = receiver;
        engine.stepOwner = receiver;
        engine.sending.beginStep();
        receiver.past = receiver.past.with(letter.past);
        switch (letter.kind) {
            case MESSAGE -> arrive(receiver, letter);
            case MAILBOX -> {
                Envelope next = SimMailbox.of(receiver, inFlight).take();
                if (next != null && !receiver.isLost()) {
                    handleMessage(receiver, next);
                }
            }
            case TIMER -> engine.timers.fire(receiver, (VirtualScheduler.Timer) letter.payload);
            case CALLBACK -> call(receiver, (Runnable) letter.payload);
            default -> {
                // Nothing of a crashed machine may start again, but its actors must be able to stop with the run.
                if (!receiver.isLost() || letter.payload instanceof DeathWatchNotification) {
                    handle(receiver, letter.payload);
                }
            }
        }
        runSoon();
    }

    void call(Node node, Runnable code) {
        if (!node.isLost()) {
            engine.threadRandom.enter(node);
            try {
                code.run();
            } finally {
                engine.threadRandom.leave(node);
            }
        }
    }

    private void arrive(Node receiver, Letter letter) {
        inFlight.noteOvertaking(letter);
        Bookkeeping.arrived(letter.channel, letter.message());
        if (receiver.cell == null) {
            call(receiver, ((AskReplies.Reply) letter.payload).completion());
            if (letter.holdsBackRest) {
                inFlight.release(letter);
            }
            return;
        }
        Envelope envelope = (Envelope) letter.payload;
        if (receiver.hasEnded()) {
            if (envelope.sender() instanceof ObjectGrant grant && grant.isOriginalFor(receiver.cell.self())) {
                engine.watcher.on(new Event.GrantMissed(grant.source(), grant));
            }
            engine.system.classic.mailboxes().deadLetterMailbox().enqueue(receiver.cell.self(), envelope);
        } else if (SimMailbox.canBeSkipped(receiver.cell)) {
            handleMessage(receiver, envelope);
        } else {
            SimMailbox mailbox = SimMailbox.of(receiver, inFlight);
            mailbox.arrive(envelope);
            mailbox.refresh();
        }
    }

    /**
     * A mailbox looks for system messages and then takes a message, so one message can pass a system message that was
     * sent before it. After that one, the system message is certainly seen.
     */
    private void handleMessage(Node actor, Envelope envelope) {
        // A plain actor does not say what it has read, and the checkers must know. Typed code cannot unread it.
        if (envelope.sender() instanceof ObjectGrant grant
                && actor.isPlain()
                && actor.cell().actor() instanceof ActorAdapter
                && !(envelope.message() instanceof AdaptMessage)
                && grant.isOriginalFor(actor.cell().self())) {
            grant.accept();
        }
        handle(actor, envelope);
        while (!actor.past.isEmpty() && actor.past.inFlightTo(actor, Letter::isSystem) != null) {
            runSoon();
            Letter passed = actor.past.inFlightTo(actor, Letter::isSystem);
            while (passed != null && passed.channel.position < 0) {
                passed = passed.channel.next().past.inFlightTo(actor, Letter::isSystem);
            }
            if (passed == null || inFlight.inspecting) {
                return;
            }
            engine.takeForced(passed.channel);
        }
    }

    private void handle(Node actor, Object message) {
        ActorCell cell = actor.cell();
        boolean isAnyCode = !actor.isRuntime() && !actor.isGuardian;
        if (isAnyCode) {
            RestartWindows.catchUp(actor, engine.clock.nanos());
            engine.threadRandom.enter(actor);
        }
        try {
            if (message instanceof Envelope envelope && !cell.isTerminated()) {
                cell.invoke(envelope);
            } else {
                Interceptor.invoke(cell, message);
            }
        } finally {
            if (isAnyCode) {
                engine.threadRandom.leave(actor);
            }
        }
        if (isAnyCode && !(message instanceof Envelope)) {
            engine.crashes.started(actor);
        }
        if (actor.isLost()) {
            AkkaFields.removeActor(cell);
        }
        if (actor.mailbox != null || cell.hasMessages()) {
            SimMailbox.of(actor, inFlight).refresh();
        }
    }
}
