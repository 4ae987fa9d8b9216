package dev.rmx.vms;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.terminal.Terminal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * CTDRIVER, the far half of SET HOST: to its channels a terminal. A write succeeds as soon as it is buffered, and the
 * buffer crosses the link once the one before has been shown. So the program runs ahead of the display.
 */
final class CtDriverActor extends LegacyObjectActor<VmsTerminal> {
    record Plan(VmsTerminal local, HostLink link) implements Blueprint<VmsTerminal> {
        @Override
        public VmsTerminal token(ActorRef<Command> ref, String name) {
            return new VmsTerminal(ref, name);
        }

        @Override
        public LegacyObjectActor<VmsTerminal> create(ObjectArgs<VmsTerminal> birth) {
            return new CtDriverActor(birth, local, link);
        }
    }

    /** Each becomes a request at the real terminal, whose queue has a limit of its own. */
    private static final int MOST_BUFFERED_WRITES = 256;

    private final VmsTerminal local;
    private final HostLink link;
    private final Ledger ledger;
    private final Assignments channels;
    private final ArrayDeque<Packet> waiting = new ArrayDeque<>(2);
    private final List<Cterm.Start> buffer = new ArrayList<>();
    private final Set<Long> unshown = new HashSet<>();

    /** Reads and mode requests that are with RTPAD. */
    private final Map<Long, Packet> away = new LinkedHashMap<>();

    private final List<Request> draining = new ArrayList<>(0);
    private int bufferedBytes;
    private KeyWatch watchSent = KeyWatch.NONE;
    private Cterm.@Nullable Finished abortedRead;
    private @Nullable Token pad;
    private @Nullable DelayLine toPad;

    private CtDriverActor(ObjectArgs<VmsTerminal> birth, VmsTerminal local, HostLink link) {
        super(birth);
        this.local = local;
        this.link = link;
        ledger = new Ledger(token, home.kernel(), this::answer);
        channels = new Assignments(
                (message, mailbox) -> message.sendTo(mailbox, home.job(), token).post(asCaller()));
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(new RtPadActor.Plan(local, token, link).in(home.job(), token.name() + ".rtpad"), made -> {
            if (made.isOk()) {
                pad = made.get();
                toPad = new DelayLine(pad.ref(), arrive -> after(link.delay(), arrive));
                created.accept(token);
            } else {
                created.accept(made);
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        Call<?> call = request.call();
        if (call instanceof DriverCall.Submit submit) {
            Packet packet = ledger.admit(request, submit);
            if (packet != null && channels.isOffline()) {
                ledger.finish(packet, VmsStatus.DEVOFFLINE);
            } else if (packet != null) {
                waiting.add(packet);
            }
        } else if (call instanceof DriverCall) {
            if (call instanceof DriverCall.Cancel cancel) {
                cancel(cancel);
            } else if (call instanceof DriverCall.Adjust adjust) {
                adjust(adjust);
            }
            answer(request);
        } else if (call instanceof Terminal.Drain) {
            draining.add(request);
        } else if (call instanceof Terminal.Type type) {
            passToLocal(request, local.type(type.keys()));
        } else if (call instanceof Terminal.Signals signals) {
            passToLocal(request, local.signals(signals.carrier(), signals.dataSetReady(), signals.ring()));
        } else if (call instanceof Terminal.DropLine drop) {
            passToLocal(request, local.dropLine(drop.unitStatus()));
        } else {
            refuseKind(request);
        }
    }

    private void passToLocal(Request request, Call<Done> call) {
        Consumer<Object> reply = owe(request);
        call(call, reply::accept);
    }

    private void adjust(DriverCall.Adjust adjust) {
        channels.adjust(adjust.channel(), adjust.adjustment());
        if (adjust.adjustment() instanceof Adjustment.Deassign) {
            cancel(new DriverCall.Cancel(token, adjust.channel(), DriverCall.Cancel.ALL));
        }
    }

    private void cancel(DriverCall.Cancel cancel) {
        recall(packet -> packet.isCoveredBy(cancel), VmsStatus.ABORT);
        ledger.finishIf(waiting, packet -> packet.isCoveredBy(cancel), VmsStatus.CANCEL);
    }

    private void recall(Predicate<Packet> chosen, VmsStatus status) {
        away.values().stream().filter(chosen).forEachOrdered(packet -> send(new Cterm.Cancel(packet.id())));
        ledger.finishIf(away.values(), chosen, status);
    }

    @Override
    protected void onNotice(Notice notice) {
        if (notice instanceof Cterm.Finished finished) {
            finished(finished);
        } else if (notice instanceof DriverNotice.Struck struck) {
            if (struck.abort() != null) {
                abort(struck.abort());
            }
            if (struck.interrupt() == AstTrigger.Interrupt.CTRL_C) {
                watchSent = watchSent.withoutCtrlC();
            }
            channels.strike(struck);
        } else if (notice instanceof DriverNotice.Unsolicited) {
            channels.rearmUnsolicited();
            channels.unsolicited();
        } else if (!channels.isOffline()) {
            // The real terminal has hung up or gone, or RTPAD has; either ends the session.
            endRequests(VmsStatus.HANGUP);
            channels.hangUp(true);
            channels.goOffline();
            deletePad();
        }
    }

    private void finished(Cterm.Finished finished) {
        VmsStatus status = finished.result().status();
        if (status == VmsStatus.CONTROLY || status == VmsStatus.CONTROLC) {
            // News of the key is next. Were the read answered now, that news could abort its successor too.
            abortedRead = away.containsKey(finished.id()) ? finished : abortedRead;
            return;
        }
        Packet packet = away.remove(finished.id());
        if (packet != null) {
            ledger.finish(packet, finished.result());
        } else if (unshown.remove(finished.id()) && status == VmsStatus.EXQUOTA) {
            warn("has lost output, for which " + local.describe() + " had no room; see rmx.limits");
        }
    }

    private void abort(VmsStatus status) {
        if (!buffer.isEmpty()) {
            remark("discards " + bufferedBytes + " buffered bytes");
        }
        dropOutput();
        if (abortedRead != null && away.containsKey(abortedRead.id())) {
            ledger.finish(away.remove(abortedRead.id()), abortedRead.result());
        }
        abortedRead = null;
        recall(Packet::isRead, status);
        ledger.finishIf(waiting, packet -> packet.isRead() || packet.isWrite(), status);
        send(new Cterm.AbortSeen());
    }

    @Override
    protected void afterMessage() {
        if (!channels.watch().equals(watchSent)) {
            watchSent = channels.watch();
            send(new Cterm.Watch(watchSent));
        }
        do {
            if (unshown.isEmpty()) {
                sendBuffer();
            }
        } while (takeNext());
        if (!draining.isEmpty() && unshown.isEmpty()) {
            draining.forEach(this::answer);
            draining.clear();
        }
    }

    private void sendBuffer() {
        for (Cterm.Start write : buffer) {
            unshown.add(write.id());
            send(write);
        }
        buffer.clear();
        bufferedBytes = 0;
    }

    private boolean takeNext() {
        Packet next = waiting.peek();
        if (next == null || !(buffer.isEmpty() || (next.isWrite() && hasRoomFor(next)))) {
            return false;
        }
        waiting.remove();
        ledger.begin(next);
        Cterm.Start start = new Cterm.Start(next.id(), next.function());
        if (next.isWrite()) {
            buffer.add(start);
            bufferedBytes += next.size();
            ledger.finish(next, IoStatusBlock.of(VmsStatus.NORMAL, next.size()));
        } else {
            away.put(next.id(), next);
            send(start);
        }
        return true;
    }

    private boolean hasRoomFor(Packet write) {
        return buffer.size() < MOST_BUFFERED_WRITES && bufferedBytes + write.size() <= link.buffer();
    }

    private void send(Cterm message) {
        if (toPad != null) {
            toPad.send(message);
        }
    }

    private void dropOutput() {
        buffer.clear();
        bufferedBytes = 0;
        unshown.clear();
    }

    private void endRequests(VmsStatus status) {
        dropOutput();
        waiting.clear();
        away.clear();
        ledger.finishAll(status);
    }

    private void deletePad() {
        if (pad != null) {
            pad.delete().post(asCaller());
        }
        pad = null;
        toPad = null;
    }

    @Override
    protected void windDown(Runnable done) {
        endRequests(VmsStatus.DEVOFFLINE);
        channels.goOffline();
        if (pad == null) {
            done.run();
        } else {
            call(pad.delete(), deleted -> done.run());
            pad = null;
        }
    }

    @Override
    protected void flush() {
        endRequests(VmsStatus.DEVOFFLINE);
        channels.goOffline();
        draining.forEach(request -> refuse(request, Status.EXIST, "the terminal has been deleted"));
        draining.clear();
        deletePad();
    }

    @Override
    protected ObjectState inspect() {
        return state(
                ledger.waiters(),
                "driver",
                "vms",
                "channels",
                channels.size(),
                "buffered",
                bufferedBytes,
                "line",
                channels.isOffline() ? "offline" : "remote");
    }
}
