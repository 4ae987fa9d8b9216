package dev.rmx.vms.internal;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.Facts;
import dev.rmx.nucleus.internal.object.Notice;
import dev.rmx.nucleus.internal.object.ObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.internal.ObjectPlan;
import dev.rmx.vms.HostLink;
import dev.rmx.vms.IoStatusBlock;
import dev.rmx.vms.VmsTerminal;
import java.util.List;

/** RTPAD, the near half of SET HOST: to the real terminal a channel, which does what CTDRIVER asks. */
final class RtPadActor extends ObjectActor<Token> {
    private record Pad(ActorRef<Command> ref, String name) implements Token {
        @Override
        public ObjectType type() {
            return ObjectType.CONNECTION;
        }
    }

    private final VmsTerminal terminal;
    private final boolean synchronizes;
    private final DelayLine toRemote;
    private int abortsUnseen;
    private boolean assigned = true;

    private RtPadActor(ObjectArgs<Token> args, VmsTerminal terminal, VmsTerminal remote, HostLink link) {
        super(args);
        this.terminal = terminal;
        synchronizes = link.synchronizes();
        toRemote = new DelayLine(remote.ref(), arrive -> alarms().after(link.delay(), arrive));
    }

    static Blueprint<Token> plan(VmsTerminal terminal, VmsTerminal remote, HostLink link) {
        return new ObjectPlan<>(Pad::new, args -> new RtPadActor(args, terminal, remote, link));
    }

    @Override
    protected void onStart(Reply<Token> creation) {
        ObjectPlan.startWith(this, creation, adjust(new Adjustment.Assign(true)), done -> {});
    }

    @Override
    protected void onCall(Request request) {
        replies.refuseKind(request);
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
            if (abortsUnseen > 0
                    && (start.function() instanceof Operation.Input || start.function() instanceof Operation.Output)) {
                events.remark("drops a request that crossed an abort key");
            } else {
                submit(start);
            }
        } else if (message instanceof Cterm.Cancel cancel) {
            calls().post(new DriverCall.Cancel(terminal, token, cancel.id()));
        } else if (message instanceof Cterm.Watch watch) {
            calls().post(adjust(new Adjustment.Watch(watch.keys())));
        } else if (message instanceof Cterm.AbortSeen && abortsUnseen > 0) {
            abortsUnseen--;
        }
    }

    private void submit(Cterm.Start start) {
        Call<IoStatusBlock> submit =
                new DriverCall.Submit(terminal, token, start.id(), start.function(), calls().caller());
        calls().call(submit, answer -> toRemote.send(new Cterm.Finished(start.id(), StatusBlocks.of(answer))));
    }

    private Call<Done> adjust(Adjustment adjustment) {
        return new DriverCall.Adjust(terminal, token, adjustment);
    }

    @Override
    protected void windDown(Runnable done) {
        assigned = false;
        calls().call(adjust(new Adjustment.Deassign()), deassigned -> done.run());
    }

    @Override
    protected void flush() {
        if (assigned) {
            calls().post(adjust(new Adjustment.Deassign()));
        }
        toRemote.close(new DriverNotice.Offline());
    }

    @Override
    protected ObjectState inspect() {
        return new Facts()
                .with("terminal", terminal.name())
                .with("discarding", abortsUnseen > 0 ? "yes" : "no")
                .state(token, List.of());
    }
}
