package dev.rmx.tsc.internal;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.object.Routine;
import dev.rmx.tsc.DeviceConnection;
import dev.rmx.tsc.IoResult;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.core.Setup;
import java.util.Set;

/** The calls that are made of several others. */
public final class Routines {
    private Routines() {}

    public record CreateTerminal(Job target, String name, Device device, Setup setup) implements Routine<TscTerminal> {
        @Override
        public void run(Steps<TscTerminal> steps) {
            String objection = setup.objection();
            if (objection == null) {
                steps.then(TscDriver.plan(device, setup).in(target, name), steps::finish);
            } else {
                steps.fail(Status.SUPPORT, objection);
            }
        }
    }

    /** Sends a call's outcome to a mailbox. The mailbox runs it, because the call may delete its own target. */
    public record Deliver(Mailbox target, Call<?> call) implements Routine<Done> {
        private static final Set<Status> SEQUENTIAL = Set.of(Status.EXIST, Status.PARAM, Status.DEV_OFFLINE);

        @Override
        public String describe() {
            return call.describe();
        }

        @Override
        public void run(Steps<Done> steps) {
            steps.call(call, answer -> {
                if (SEQUENTIAL.contains(answer.status())) {
                    steps.fail(answer.status(), answer.detail());
                } else if (answer.value() instanceof Token made) {
                    steps.call(target.send(made), sent -> {
                        if (sent.isOk()) {
                            steps.finish(Done.done());
                        } else {
                            steps.call(made.delete(), undone -> steps.fail(sent.status(), sent.detail()));
                        }
                    });
                } else {
                    IoResult result = new IoResult(answer.status(), 0, 0);
                    steps.then(
                            target.send(
                                    ResultSegments.create(steps.home().job(), result, ByteString.emptyByteString())),
                            steps::finish);
                }
            });
        }
    }

    /** A soft detach, run by some object that outlives the device connection. */
    public record DetachDevice(Token target, DeviceConnection device) implements Routine<Done> {
        @Override
        public String describe() {
            return "detach " + device.describe();
        }

        @Override
        public void run(Steps<Done> steps) {
            steps.then(new DeviceActor.DetachIfUnused(device), detached -> steps.then(device.delete(), steps::finish));
        }
    }
}
