package dev.rmx.tsc;

import akka.actor.typed.ActorRef;
import dev.rmx.devices.Device;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.tsc.internal.core.Session;
import dev.rmx.tsc.internal.core.Setup;
import java.util.ArrayList;
import java.util.List;

/** A terminal. It alone decides who is open, who has the lock and which request runs next. */
final class TscActor extends RequestDesk {
    record Plan(Device device, TscConfig config) implements Blueprint<TscTerminal> {
        @Override
        public TscTerminal token(ActorRef<Command> ref, String name) {
            return new TscTerminal(ref, name);
        }

        @Override
        public LegacyObjectActor<TscTerminal> create(ObjectArgs<TscTerminal> birth) {
            return new TscActor(birth, device, config.setup);
        }
    }

    private final Roster roster = new Roster(discipline);

    private TscActor(ObjectArgs<TscTerminal> birth, Device device, Setup setup) {
        super(birth, device, setup);
    }

    @Override
    protected void onDriverCall(Request request) {
        Call<?> call = IoCalls.unwrap(request.call());
        if (call instanceof Wiring wiring) {
            wire(request, wiring);
            return;
        }
        Roster.Member member = roster.get(call.target().ref());
        if (!(call.target() instanceof TscConnection)) {
            refuseKind(request);
        } else if (member == null) {
            refuse(request, Status.EXIST, "it has been deleted");
        } else if (call instanceof IoCalls.Open open) {
            open(request, member, open.opening());
        } else if (!(call instanceof IoCalls.Close)) {
            takeIn(request, member);
        } else if (member.opening == null) {
            settle(request, Status.CONTEXT, "the connection is not open");
        } else {
            roster.close(member);
            settle(request, Status.OK, "");
        }
    }

    private void open(Request request, Roster.Member member, Opening opening) {
        String clash = roster.clash(opening);
        if (member.opening != null) {
            settle(request, Status.CONTEXT, "the connection is open already");
        } else if (clash != null) {
            settle(request, Status.SHARE, clash);
        } else {
            roster.open(member, opening);
            settle(request, Status.OK, "");
        }
    }

    private void wire(Request request, Wiring call) {
        if (call instanceof Wiring.Enrol enrol) {
            enrol(request, enrol);
        } else if (call instanceof Wiring.Attach attach) {
            attach(request, attach.device());
        } else if (call instanceof Wiring.Detach detach && detach.device().equals(roster.device)) {
            detach(request, detach.hard());
        } else {
            if (call instanceof Wiring.Leave leave) {
                roster.remove(leave.connection().ref());
            } else if (call instanceof Wiring.Cancel cancel) {
                cancel(cancel.request());
            }
            answer(request);
        }
    }

    private void enrol(Request request, Wiring.Enrol enrol) {
        Opening opening = enrol.opening();
        String clash = opening == null ? null : roster.clash(opening);
        if (enrol.device() != null && !enrol.device().equals(roster.device)) {
            refuse(request, Status.EXIST, token.describe() + " has been detached");
        } else if (clash != null) {
            refuse(request, Status.SHARE, clash);
        } else {
            Roster.Member member = roster.add(enrol.connection(), enrol.device() != null);
            if (opening != null) {
                roster.open(member, opening);
            }
            watch(enrol.connection().ref());
            answer(request);
        }
    }

    private void attach(Request request, DeviceConnection device) {
        if (roster.device != null) {
            refuse(request, Status.CONTEXT, token.describe() + " is attached already, as " + roster.device.name());
        } else {
            roster.device = device;
            watch(device.ref());
            answer(request);
        }
    }

    private void detach(Request request, boolean hard) {
        if (hard || roster.files().isEmpty()) {
            detach();
            answer(request);
        } else {
            refuse(request, Status.CONTEXT, roster.files().get(0).describe() + " still uses it");
        }
    }

    private void detach() {
        roster.device = null;
        for (Token file : roster.files()) {
            roster.remove(file.ref());
            file.delete().post(asCaller());
        }
    }

    /** A connection that crashes has no time to leave, and must not keep the lock. */
    @Override
    protected void onStopped(ActorRef<?> actor) {
        if (roster.device != null && roster.device.ref().equals(actor)) {
            detach();
        }
        roster.remove(actor);
        callerStopped(actor);
    }

    @Override
    protected void onKey(int key) {
        discipline.onKey(key);
    }

    @Override
    protected int onPlainKeys(byte[] chunk, int from) {
        return discipline.onPlainKeys(chunk, from);
    }

    @Override
    protected void onSignals(LineEvent.Signals signals) {
        discipline.onCarrier(signals.carrier());
    }

    @Override
    protected boolean isReading() {
        return discipline.wantsKeys();
    }

    @Override
    protected boolean hasOutput() {
        return discipline.hasOutput();
    }

    @Override
    protected void onLineLost(int unitStatus) {
        discipline.fail(unitStatus);
    }

    @Override
    protected void flushRequests() {
        discipline.endAll(Status.FLUSHING);
    }

    @Override
    protected ObjectState inspect() {
        List<Object> facts = new ArrayList<>(List.of("driver", "tsc", "connections", roster.size()));
        Session holder = discipline.queue.holder();
        facts.addAll(List.of("lock", holder == null ? "none" : holder.connection.name()));
        facts.addAll(discipline.facts());
        return stateWith(facts);
    }
}
