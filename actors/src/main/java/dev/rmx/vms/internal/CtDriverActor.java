package dev.rmx.vms.internal;

import akka.Done;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Terminal;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.vms.AstTrigger;
import dev.rmx.vms.HostLink;
import dev.rmx.vms.VmsStatus;
import dev.rmx.vms.VmsTerminal;
import dev.rmx.vms.internal.core.KeyWatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * CTDRIVER, the far half of SET HOST: to its channels a terminal. A write succeeds as soon as it is buffered, and the
 * buffer crosses the link once the one before has been shown. So the program runs ahead of the display.
 */
public final class CtDriverActor extends ObjectActor<VmsTerminal> implements ChannelService.Listener {
    /** Each becomes a request at the real terminal, whose queue has a limit of its own. */
    private static final int MOST_BUFFERED_WRITES = 256;

    private final VmsTerminal local;
    private final HostLink link;
    private final ChannelService service = new ChannelService(this);
    private final Assignments channels = service.channels;
    private final ArrayDeque<VmsRequest> waiting = new ArrayDeque<>(2);
    private final List<Cterm.Start> buffer = new ArrayList<>();
    private final Set<Long> unshown = new HashSet<>();

    /** Reads and mode requests that are with RTPAD. */
    private final Map<Long, VmsRequest> away = new LinkedHashMap<>();

    private final List<Reply<Done>> draining = new ArrayList<>(0);
    private int bufferedBytes;
    private KeyWatch watchSent = KeyWatch.NONE;
    private Cterm.@Nullable Finished abortedRead;
    private @Nullable Token pad;
    private @Nullable DelayLine toPad;

    private CtDriverActor(ObjectArgs<VmsTerminal> args, VmsTerminal local, HostLink link) {
        super(args);
        this.local = local;
        this.link = link;
    }

    public static Blueprint<VmsTerminal> plan(VmsTerminal local, HostLink link) {
        return new ObjectPlan<>(VmsTerminal::new, args -> new CtDriverActor(args, local, link));
    }

    @Override
    protected void onStart(Reply<VmsTerminal> creation) {
        Call<Token> create = RtPadActor.plan(local, token, link).in(job.job(), token.name() + ".rtpad");
        ObjectPlan.startWith(this, creation, create, made -> {
            pad = made;
            toPad = new DelayLine(made.ref(), arrive -> alarms().after(link.delay(), arrive));
        });
    }

    @Override
    protected void onCall(Request request) {
        if (request.call() instanceof Terminal.Drain drain) {
            draining.add(replies.pending(request, drain));
        } else if (request.call() instanceof Terminal.Type type) {
            calls().call(local.type(type.keys()), replies.pending(request, type)::relay);
        } else if (request.call() instanceof Terminal.Signals signals) {
            Call<Done> change = local.signals(signals.carrier(), signals.dataSetReady(), signals.ring());
            calls().call(change, replies.pending(request, signals)::relay);
        } else if (request.call() instanceof Terminal.DropLine drop) {
            calls().call(local.dropLine(drop.unitStatus()), replies.pending(request, drop)::relay);
        } else {
            service.serve(request, this);
        }
    }

    @Override
    public boolean queue(VmsRequest request) {
        return waiting.add(request);
    }

    private void finishIf(Collection<VmsRequest> requests, Predicate<VmsRequest> chosen, VmsStatus status) {
        requests.stream().filter(chosen).forEachOrdered(request -> service.finish(request, status));
        requests.removeIf(chosen);
    }

    @Override
    public void cancel(Predicate<VmsRequest> chosen) {
        recall(chosen, VmsStatus.ABORT);
        finishIf(waiting, chosen, VmsStatus.CANCEL);
    }

    private void recall(Predicate<VmsRequest> chosen, VmsStatus status) {
        away.values().stream().filter(chosen).forEachOrdered(request -> send(new Cterm.Cancel(request.id())));
        finishIf(away.values(), chosen, status);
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
        } else if (notice instanceof DriverNotice.HungUp || notice instanceof DriverNotice.Offline) {
            hangUp();
        }
    }

    /** The real terminal has hung up or gone, or RTPAD has. */
    private void hangUp() {
        if (!channels.isOffline()) {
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
        VmsRequest request = away.remove(finished.id());
        if (request != null) {
            service.ledger.finish(request, finished.result());
        } else if (unshown.remove(finished.id()) && status == VmsStatus.EXQUOTA) {
            events.warn("has lost output, for which " + local.describe() + " had no room; see rmx.limits");
        }
    }

    private void abort(VmsStatus status) {
        if (!buffer.isEmpty()) {
            events.remark("discards " + bufferedBytes + " buffered bytes");
        }
        dropOutput();
        if (abortedRead != null && away.containsKey(abortedRead.id())) {
            service.ledger.finish(away.remove(abortedRead.id()), abortedRead.result());
        }
        abortedRead = null;
        recall(VmsRequest::isRead, status);
        finishIf(waiting, request -> request.isRead() || request.isWrite(), status);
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
            draining.forEach(reply -> reply.ok(Done.done()));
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
        VmsRequest next = waiting.peek();
        if (next == null || !(buffer.isEmpty() || (next.isWrite() && hasRoomFor(next)))) {
            return false;
        }
        waiting.remove();
        service.ledger.serve(next);
        Cterm.Start start = new Cterm.Start(next.id(), next.operation);
        if (next.isWrite()) {
            buffer.add(start);
            bufferedBytes += next.size();
            service.ledger.finish(next, StatusBlocks.of(VmsStatus.NORMAL, next.size()));
        } else {
            away.put(next.id(), next);
            send(start);
        }
        return true;
    }

    private boolean hasRoomFor(VmsRequest write) {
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
        service.ledger.finishAll(StatusBlocks.of(status));
    }

    private void deletePad() {
        if (pad != null) {
            calls().post(pad.delete());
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
            calls().call(pad.delete(), deleted -> done.run());
            pad = null;
        }
    }

    @Override
    protected void flush() {
        endRequests(VmsStatus.DEVOFFLINE);
        channels.goOffline();
        deletePad();
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("driver", "vms")
                .with("channels", channels.size())
                .with("buffered", bufferedBytes)
                .with("line", channels.isOffline() ? "offline" : "remote")
                .state(token, service.ledger.waiters(VmsRequest::waitsFor));
    }
}
