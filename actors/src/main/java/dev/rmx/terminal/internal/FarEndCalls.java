package dev.rmx.terminal.internal;

import akka.Done;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import dev.rmx.nucleus.internal.object.Reply;
import dev.rmx.terminal.Terminal;
import java.util.ArrayDeque;

/** Serves the calls by which a program stands in for the far end of the line. */
final class FarEndCalls {
    private final LinePort line;
    private final KeyIntake keys;
    private final ArrayDeque<Runnable> afterSync = new ArrayDeque<>(0);
    private final ArrayDeque<Reply<Done>> awaitingWrites = new ArrayDeque<>(0);
    private final ArrayDeque<Reply<Done>> awaitingLine = new ArrayDeque<>(0);

    FarEndCalls(LinePort line, KeyIntake keys) {
        this.line = line;
        this.keys = keys;
    }

    void serve(Terminal.TerminalCall call, Reply<Done> reply) {
        if (call instanceof Terminal.Drain) {
            awaitingWrites.add(reply);
            return;
        } else if (call instanceof Terminal.Type type && type.keys().nonEmpty()) {
            line.send(new LineCommand.Type(type.keys()));
        } else if (call instanceof Terminal.Signals s) {
            line.send(new LineCommand.Signals(new LineEvent.Signals(s.carrier(), s.dataSetReady(), s.ring())));
        } else if (call instanceof Terminal.DropLine drop) {
            keys.stopWaiting();
            line.send(new LineCommand.HangUp(drop.unitStatus()));
        }
        // Once round the line brings the keys in; a second time sees their echo out.
        sync(() -> keys.inTurn(() -> sync(() -> reply.ok(Done.done()))));
    }

    private void sync(Runnable then) {
        afterSync.add(then);
        line.send(new LineCommand.SyncCall());
    }

    void callSynced() {
        afterSync.remove().run();
    }

    /** Once the driver has no output left, a drain waits only for the line. */
    void advanceDrains(TerminalDriver driver) {
        if (!awaitingWrites.isEmpty() && !driver.hasOutput()) {
            awaitingWrites.forEach(reply -> line.send(new LineCommand.AwaitEmpty()));
            awaitingLine.addAll(awaitingWrites);
            awaitingWrites.clear();
        }
    }

    void emptied() {
        awaitingLine.remove().ok(Done.done());
    }
}
