package dev.rmx.vms;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import java.util.List;
import java.util.function.Consumer;

/** RTPAD, the near half of SET HOST: to the real terminal a channel, which does what CTDRIVER asks. */
final class RtPadActor extends LegacyObjectActor<Token> {
    private record Pad(ActorRef<Command> ref, String name) implements Token {
        @Override
        public ObjectType type() {
            return ObjectType.CONNECTION;
        }
    }

    record Plan(VmsTerminal terminal, VmsTerminal remote, HostLink link) implements Blueprint<Token> {
        @Override
        public Token token(ActorRef<Command> ref, String name) {
            return new Pad(ref, name);
        }

        @Override
        public LegacyObjectActor<Token> create(ObjectArgs<Token> birth) {
            return new RtPadActor(birth, this);
        }
    }

    private final VmsTerminal terminal;
    private final boolean synchronizes;
    private final DelayLine toRemote;
    private int abortsUnseen;
    private boolean assigned = true;

    private RtPadActor(ObjectArgs<Token> birth, Plan plan) {
        super(birth);
        terminal = plan.terminal();
        synchronizes = plan.link().synchronizes();
        toRemote =
                new DelayLine(plan.remote().ref(), arrive -> after(plan.link().delay(), arrive));
    }

    @Override
    protected void onStart(Request creation) {
        Consumer<Object> created = owe(creation);
        call(adjust(new Adjustment.Assign(true)), answer -> {
            created.accept(answer.isOk() ? token : answer);
            if (!answer.isOk()) {
                die();
            }
        });
    }

    @Override
    protected void onCall(Request request) {
        refuseKind(request);
    }

    @Override
    protected void onNotice(Notice notice) {
        if (notice instanceof DriverNotice) {
            if (synchronizes && notice instanceof DriverNotice.Struck struck && struck.abort() != null) {
                abortsUnseen++;
            }
            toRemote.send(notice);
        } else if (notice instanceof Cterm message && assigned) {
            obey(message);
        }
    }

    private void obey(Cterm message) {
        if (message instanceof Cterm.Start start) {
            if (abortsUnseen > 0 && (start.function() instanceof Read || start.function() instanceof Write)) {
                remark("drops a request that crossed an abort key");
            } else {
                call(
                        new DriverCall.Submit(terminal, token, start.id(), start.function(), asCaller()),
                        answer -> toRemote.send(new Cterm.Finished(
                                start.id(), answer.isOk() ? answer.get() : IoStatusBlock.of(VmsStatus.DEVOFFLINE))));
            }
        } else if (message instanceof Cterm.Cancel cancel) {
            new DriverCall.Cancel(terminal, token, cancel.id()).post(asCaller());
        } else if (message instanceof Cterm.Watch watch) {
            adjust(new Adjustment.Watch(watch.keys())).post(asCaller());
        } else if (abortsUnseen > 0) {
            abortsUnseen--;
        }
    }

    private Call<Done> adjust(Adjustment adjustment) {
        return new DriverCall.Adjust(terminal, token, adjustment);
    }

    @Override
    protected void windDown(Runnable done) {
        assigned = false;
        call(adjust(new Adjustment.Deassign()), deassigned -> done.run());
    }

    @Override
    protected void flush() {
        if (assigned) {
            adjust(new Adjustment.Deassign()).post(asCaller());
        }
        toRemote.close(new DriverNotice.Offline());
    }

    @Override
    protected ObjectState inspect() {
        return state(List.of(), "terminal", terminal.name(), "discarding", abortsUnseen > 0 ? "yes" : "no");
    }
}
