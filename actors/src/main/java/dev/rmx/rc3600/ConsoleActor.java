package dev.rmx.rc3600;

import akka.actor.typed.ActorRef;
import akka.util.ByteString;
import dev.rmx.devices.Device;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.ObjectState;
import dev.rmx.nucleus.internal.object.Blueprint;
import dev.rmx.nucleus.internal.object.LegacyObjectActor;
import dev.rmx.nucleus.internal.object.ObjectArgs;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The teletype driver. At any moment it is idle, or busy with one input, one output, or the name after a BELL. */
final class ConsoleActor extends MessageDesk {
    record Plan(Device device, Rc3600Config config) implements Blueprint<Rc3600Terminal> {
        @Override
        public Rc3600Terminal token(ActorRef<Command> ref, String name) {
            return new Rc3600Terminal(ref, name);
        }

        @Override
        public LegacyObjectActor<Rc3600Terminal> create(ObjectArgs<Rc3600Terminal> birth) {
            return new ConsoleActor(birth, device, config);
        }
    }

    /** How long a silent typist keeps output waiting. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(5);

    private final Rc3600Config config;
    private final Printer printer;
    private final InputArea area;
    private final Silence silence;

    private @Nullable Pending reading;
    private @Nullable Pending writing;
    /** After a BELL. While {@link #writing} is also set, the {@code >} waits for that output to stop. */
    private boolean naming;
    /** Set while terminated output has a character on the wire: the status that it will get. */
    private OptionalInt terminated = OptionalInt.empty();

    private ConsoleActor(ObjectArgs<Rc3600Terminal> birth, Device device, Rc3600Config config) {
        super(birth, device, config.line);
        this.config = config;
        // This driver never holds echo, so the line's buffer is always the plain one.
        printer = new Printer(config.model, line.echo());
        area = new InputArea(printer);
        silence = new Silence(home.kernel().clock(), this::after, this::advance);
    }

    @Override
    void advance() {
        while (writing == null && isLive()) {
            if (isReading()) {
                if (!endIfSilent()) {
                    return;
                }
            } else {
                Pending next = backlog.next();
                if (next == null) {
                    return;
                } else if (next.message().kind() == Rc3600Message.Kind.OUTPUT) {
                    beginOutput(next);
                } else {
                    beginInput(next);
                }
            }
        }
    }

    private @Nullable String nameIfNew(Pending pending) {
        return pending.sender().equals(backlog.currentUser())
                ? null
                : pending.sender().name();
    }

    private void beginOutput(Pending output) {
        Rc3600Message message = output.message();
        Printer.Printout printout =
                printer.prepare(nameIfNew(output), message.data().take(message.count()));
        serving(output);
        writing = output;
        line.write(printout.bytes(), (sent, lost) -> {
            int status = lost ? Rc3600Answer.DISCONNECTED : terminated.orElse(0);
            writing = null;
            terminated = OptionalInt.empty();
            finish(output, Rc3600Answer.of(status, printer.finish(printout, sent)));
            if (naming) {
                askForName();
            }
            advance();
        });
    }

    private void terminateOutput(int status) {
        if (terminated.isEmpty()) {
            terminated = OptionalInt.of(status);
            line.discard();
        }
    }

    private void beginInput(Pending input) {
        ByteString prompt = input.call.prompt();
        String newUser = nameIfNew(input);
        if (prompt != null && (prompt.nonEmpty() || (newUser != null && backlog.currentUser() != null))) {
            printer.prompt(newUser, prompt);
        }
        serving(input);
        reading = input;
        printer.echo(Codes.DC1);
        area.begin(input.message().count());
        silence.restart();
        if (area.isFull()) {
            endInput(input, 0);
        }
    }

    private void endInput(Pending input, int status) {
        stopListening();
        finish(input, Rc3600Answer.of(status, area.contents()));
    }

    /** Drops the input or name in progress. The input's message keeps its place. */
    private void cancelInput() {
        if (reading != null && observed()) {
            remark("cancels the input of " + reading.sender().name());
        }
        if (isReading()) {
            stopListening();
        }
    }

    private void stopListening() {
        reading = null;
        naming = false;
        silence.cancel();
        backlog.releaseOutput();
    }

    private boolean endIfSilent() {
        Pending input = reading;
        long timeout = input != null && input.message().hasTimeout()
                ? TimeUnit.SECONDS.toNanos(input.message().mess3())
                : Silence.NO_LIMIT;
        long limit = backlog.hasOutput() ? Math.min(timeout, PATIENCE) : timeout;
        if (!silence.hasLasted(limit)) {
            return false;
        } else if (input != null && limit == timeout) {
            endInput(input, Rc3600Answer.TIMER);
        } else {
            cancelInput();
        }
        return true;
    }

    /** What a key does depends on where terminated output leaves the carriage, so it waits to learn that. */
    @Override
    protected boolean isReadyFor(int key) {
        return terminated.isEmpty();
    }

    @Override
    protected int onPlainKeys(byte[] chunk, int from) {
        int to = reading == null ? from : area.takePlain(chunk, from);
        if (to > from) {
            silence.restart();
        }
        return to;
    }

    @Override
    protected void onKey(int typed) {
        if (isLineLost()) {
            return;
        }
        int key = config.model.delivered(typed);
        Rc3600Process attentive = Codes.isAttention(key) ? backlog.userOfAttention() : null;
        if (key == Codes.BELL) {
            masterAttention();
        } else if (attentive != null) {
            attention(attentive, key);
        } else if (reading != null && area.take(key)) {
            endInput(reading, 0);
        } else if (naming && area.takeForName(key)) {
            select(area.contents().utf8String());
        } else {
            silence.restart();
        }
        advance();
    }

    private void attention(Rc3600Process user, int key) {
        if (writing != null && writing.sender().equals(user)) {
            terminateOutput(Rc3600Answer.ATTENTION);
        } else if (reading != null && reading.sender().equals(user)) {
            area.store(key);
            endInput(reading, Rc3600Answer.ATTENTION);
        } else {
            interrupt();
            Pending buffer = backlog.attentionBuffer(user);
            area.begin(buffer.message().count());
            area.store(key);
            finish(buffer, Rc3600Answer.of(Rc3600Answer.ATTENTION, area.contents()));
        }
    }

    private void interrupt() {
        cancelInput();
        if (writing != null) {
            terminateOutput(0);
        }
    }

    private void masterAttention() {
        interrupt();
        naming = true;
        if (writing == null) {
            askForName();
        }
    }

    private void askForName() {
        printer.echo(printer.nameMark());
        // One place more than any name needs, so that a longer one is not taken for its beginning.
        area.begin(LONGEST_NAME + 1);
        silence.restart();
    }

    private void select(String name) {
        stopListening();
        Optional<Rc3600Process> process = backlog.named(name);
        Pending input = process.isEmpty() ? null : backlog.inputOf(process.get());
        if (input == null) {
            printer.echo(process.isEmpty() ? "UNKNOWN\r\n" : "BUSY\r\n");
        } else {
            backlog.makeCurrent(input.sender());
            remark("is given to " + input.sender().name() + " by the operator");
            beginInput(input);
        }
    }

    @Override
    void abort(Pending pending, int status) {
        if (pending == writing) {
            terminateOutput(status);
        } else if (pending == reading) {
            endInput(pending, status);
        } else {
            finish(pending, Rc3600Answer.of(status, 0));
        }
    }

    @Override
    protected void onLineLost(int unitStatus) {
        super.onLineLost(unitStatus);
        cancelInput();
    }

    @Override
    protected boolean isReading() {
        return reading != null || naming;
    }

    @Override
    protected ObjectState inspect() {
        String busy = writing != null ? "output" : reading != null ? "input" : naming ? "name" : "no";
        return state(
                waiters(),
                "driver",
                "rc3600",
                "model",
                config.model,
                "baud",
                config.line.baud() == 0 ? 9600 : config.line.baud(),
                "user",
                nameOf(backlog.currentUser()),
                "attention",
                nameOf(backlog.userOfAttention()),
                "busy",
                busy);
    }

    private static String nameOf(@Nullable Rc3600Process process) {
        return process == null ? "none" : process.name();
    }
}
