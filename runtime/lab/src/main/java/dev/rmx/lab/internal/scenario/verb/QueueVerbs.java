package dev.rmx.lab.internal.scenario.verb;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.lab.internal.scenario.Args;
import dev.rmx.lab.internal.scenario.Frame;
import dev.rmx.lab.internal.scenario.Operation;
import dev.rmx.lab.internal.scenario.Result;
import dev.rmx.lab.internal.scenario.Scope;
import dev.rmx.lab.internal.scenario.Step;
import dev.rmx.lab.internal.scenario.Verb;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Status;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import java.util.Map;
import java.util.Optional;

/** The statements for mailboxes, semaphores and regions. */
final class QueueVerbs {
    private QueueVerbs() {}

    static Map<String, Verb> verbs() {
        return Map.of(
                "send", QueueVerbs::send,
                "receive", QueueVerbs::receive,
                "respond", QueueVerbs::respond,
                "send-units", QueueVerbs::sendUnits,
                "receive-units", QueueVerbs::receiveUnits,
                "receive-control", QueueVerbs::receiveControl,
                "accept-control", QueueVerbs::acceptControl,
                "send-control", QueueVerbs::sendControl);
    }

    private static Step send(Args args) {
        String mailbox = args.nextName("mailbox").name();
        Optional<Scope.Name> object = args.name("object", "");
        ByteString text = object.isPresent() ? ByteString.emptyByteString() : messageText(args);
        Optional<Scope.Name> response = args.name("response", "");
        boolean waitsForRoom = args.duration("timeout").isPresent();
        TimeLimit limit = args.timeLimit();
        return Step.call(args, Operation.calling(frame -> {
            Token sent = object.isPresent() ? frame.token(object.get().name()) : segmentOf(frame, text);
            Mailbox to = frame.token(mailbox, Mailbox.class);
            Token respondTo = response.map(name -> frame.token(name.name())).orElse(null);
            return waitsForRoom ? to.send(sent, respondTo, limit) : to.send(sent, respondTo);
        }));
    }

    private static ByteString messageText(Args args) {
        ByteString text = args.nextText();
        if (text.size() > Segment.MAX_SIZE) {
            throw args.error("a message is a segment, of at most 65536 bytes");
        }
        return text;
    }

    /** No segment is empty, so an empty text travels as another object, which has no data. */
    private static Token segmentOf(Frame frame, ByteString text) {
        frame.run().spend(text.size());
        Job root = frame.run().root();
        return text.isEmpty() ? root : new Segment(root, Bytes.spell(text.take(40)), text.size()).write(0, text);
    }

    private static Step receive(Args args) {
        String mailbox = args.nextName("mailbox").name();
        TimeLimit limit = args.timeLimit();
        return Step.call(
                args,
                (frame, done) -> frame.call(frame.token(mailbox, Mailbox.class).receive(limit), answer -> {
                    if (!answer.isOk()) {
                        done.accept(Result.of(answer));
                        return;
                    }
                    frame.received(answer.get());
                    Token object = answer.get().object();
                    Result result = Result.OK.withData(
                            object instanceof Segment s ? s.read(0, s.size()) : ByteString.emptyByteString());
                    String name = object.equals(frame.run().root())
                            ? null
                            : frame.run().objects().nameOf(object);
                    done.accept(name == null ? result : result.with("object", name));
                }));
    }

    private static Step respond(Args args) {
        TaskVerbs.requireTask(args, "respond");
        ByteString text = messageText(args);
        return Step.call(args, (frame, done) -> {
            Token response = frame.lastResponse();
            if (response instanceof Mailbox mailbox) {
                Operation.calling(f -> mailbox.send(segmentOf(f, text))).run(frame, done);
            } else if (response instanceof Semaphore semaphore) {
                Operation.calling(f -> semaphore.sendUnits(1)).run(frame, done);
            } else {
                done.accept(Result.of(Status.CONTEXT, "the last message received named no response object"));
            }
        });
    }

    private static Step sendUnits(Args args) {
        String semaphore = args.nextName("semaphore").name();
        int units = args.nextInteger("how many units", 0, Integer.MAX_VALUE);
        return Step.call(
                args,
                Operation.calling(
                        frame -> frame.token(semaphore, Semaphore.class).sendUnits(units)));
    }

    private static Step receiveUnits(Args args) {
        String semaphore = args.nextName("semaphore").name();
        int units = args.nextInteger("how many units", 0, Integer.MAX_VALUE);
        TimeLimit limit = args.timeLimit();
        return Step.call(
                args,
                Operation.calling(
                        frame -> frame.token(semaphore, Semaphore.class).receiveUnits(units, limit),
                        "units",
                        left -> left));
    }

    private static Step receiveControl(Args args) {
        TaskVerbs.requireTask(args, "receive-control");
        String region = args.nextName("region").name();
        TimeLimit limit = args.timeLimit();
        return Step.call(
                args,
                Operation.calling(frame -> frame.token(region, Region.class).receiveControl(limit)));
    }

    private static Step acceptControl(Args args) {
        TaskVerbs.requireTask(args, "accept-control");
        String region = args.nextName("region").name();
        return Step.call(
                args,
                Operation.calling(frame -> frame.token(region, Region.class).acceptControl()));
    }

    private static Step sendControl(Args args) {
        TaskVerbs.requireTask(args, "send-control");
        return Step.call(args, Operation.calling(frame -> frame.task().sendControl()));
    }
}
