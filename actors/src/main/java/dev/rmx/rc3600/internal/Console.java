package dev.rmx.rc3600.internal;

import static dev.rmx.rc3600.internal.Rc3600Request.answer;

import akka.util.ByteString;
import dev.rmx.nucleus.Token;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.internal.core.Backlog;
import dev.rmx.rc3600.internal.core.Codes;
import dev.rmx.rc3600.internal.core.InputArea;
import dev.rmx.rc3600.internal.core.Operation;
import dev.rmx.rc3600.internal.core.Printer;
import dev.rmx.rc3600.internal.core.Silence;
import dev.rmx.terminal.internal.Ledger;
import dev.rmx.terminal.internal.TerminalContext;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves messages and keys. At any moment it is idle, or busy with one input, one output, or the name after a BELL. */
final class Console {
    static final int LONGEST_NAME = 64;

    /** How long a silent typist keeps output waiting. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(5);

    private final TerminalContext<?> terminal;
    private final Ledger<Rc3600Request, Rc3600Answer> ledger;
    private final Backlog<Rc3600Request> backlog;
    private final Printer printer;
    private final InputArea area;
    private final Silence silence;

    private @Nullable Rc3600Request reading;
    private @Nullable Rc3600Request writing;
    /** After a BELL. While {@link #writing} is also set, the {@code >} waits for that output to stop. */
    private boolean naming;
    /** Set while terminated output has a character on the wire: the status that it will get. */
    private OptionalInt terminated = OptionalInt.empty();

    private boolean disconnected;

    Console(
            TerminalContext<?> terminal,
            Rc3600Setup setup,
            Ledger<Rc3600Request, Rc3600Answer> ledger,
            Backlog<Rc3600Request> backlog) {
        this.terminal = terminal;
        this.ledger = ledger;
        this.backlog = backlog;
        // This driver never holds echo, so the line's buffer is always the plain one.
        printer = new Printer(setup.alphabet, setup.encoding, terminal.line().echo());
        area = new InputArea(printer, setup.encoding);
        silence = new Silence(terminal.job().kernel().clock()::nanos, terminal.alarms()::after, this::advance);
    }

    /** Starts whatever can start. */
    void advance() {
        while (writing == null && terminal.isLive()) {
            if (isReading()) {
                if (!endIfSilent()) {
                    return;
                }
            } else {
                Rc3600Request next = backlog.next();
                if (next == null) {
                    return;
                } else if (next.operation() == Operation.OUTPUT) {
                    beginOutput(next);
                } else {
                    beginInput(next);
                }
            }
        }
    }

    private @Nullable String nameIfNew(Rc3600Request request) {
        return request.connection().equals(backlog.currentUser())
                ? null
                : request.connection().name();
    }

    private void beginOutput(Rc3600Request output) {
        Rc3600Message message = output.message();
        Printer.Printout printout =
                printer.prepare(nameIfNew(output), message.data().take(message.count()));
        serve(output);
        writing = output;
        terminal.line().write(printout.bytes(), (sent, lost) -> {
            int status = lost ? Rc3600Answer.DISCONNECTED : terminated.orElse(0);
            writing = null;
            terminated = OptionalInt.empty();
            finish(output, answer(status, printer.finish(printout, sent)));
            if (naming) {
                askForName();
            }
            advance();
        });
    }

    private void terminateOutput(int status) {
        if (terminated.isEmpty()) {
            terminated = OptionalInt.of(status);
            terminal.line().discard();
        }
    }

    private void beginInput(Rc3600Request input) {
        ByteString prompt = input.call.prompt();
        String newUser = nameIfNew(input);
        if (prompt != null && (prompt.nonEmpty() || (newUser != null && backlog.currentUser() != null))) {
            printer.prompt(newUser, prompt);
        }
        serve(input);
        reading = input;
        printer.echo(Codes.DC1);
        area.beginInput(input.message().count(), input.hasPrompt());
        silence.restart();
        if (area.isFull()) {
            endInput(input, 0);
        }
    }

    private void endInput(Rc3600Request input, int status) {
        stopListening();
        finishInput(input, status);
    }

    /** Drops the input or name in progress. The input's message keeps its place. */
    private void cancelInput() {
        if (reading != null && terminal.events().observed()) {
            terminal.events()
                    .remark("cancels the input of " + reading.connection().name());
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
        Rc3600Request input = reading;
        long timeout = input != null && (input.message().operation() & Operation.TIMEOUT_BIT) != 0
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

    int takePlain(byte[] chunk, int from) {
        int to = reading == null ? from : area.takePlain(chunk, from);
        if (to > from) {
            silence.restart();
        }
        return to;
    }

    /** Takes any key but those of attention. */
    void take(int key) {
        if (!isReading()) {
            area.loseKey();
        } else if (reading != null && area.take(key)) {
            endInput(reading, 0);
        } else if (naming && area.takeForName(key)) {
            select(area.contents().utf8String());
        } else {
            silence.restart();
        }
    }

    void attention(Token user, int key) {
        if (writing != null && writing.connection().equals(user)) {
            terminateOutput(Rc3600Answer.ATTENTION);
        } else if (reading != null && reading.connection().equals(user)) {
            area.store(key);
            endInput(reading, Rc3600Answer.ATTENTION);
        } else {
            interrupt();
            Rc3600Request buffer = backlog.attentionBuffer(user);
            area.begin(buffer.message().count());
            area.store(key);
            finishInput(buffer, Rc3600Answer.ATTENTION);
        }
    }

    private void interrupt() {
        cancelInput();
        if (writing != null) {
            terminateOutput(0);
        }
    }

    void masterAttention() {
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
        Optional<Token> process = backlog.named(name);
        Rc3600Request input = process.isEmpty() ? null : backlog.inputOf(process.get());
        if (input == null) {
            printer.echo(process.isEmpty() ? "UNKNOWN\r\n" : "BUSY\r\n");
        } else {
            backlog.makeCurrent(input.connection());
            terminal.events().remark("is given to " + input.connection().name() + " by the operator");
            beginInput(input);
        }
    }

    /** Ends a message before its time, whether it waits or is being served. */
    void abort(Rc3600Request request, int status) {
        if (request == writing) {
            terminateOutput(status);
        } else if (request == reading) {
            endInput(request, status);
        } else {
            finish(request, answer(status, 0));
        }
    }

    void disconnect() {
        disconnected = true;
        ledger.unfinished().forEach(request -> abort(request, Rc3600Answer.DISCONNECTED));
        cancelInput();
    }

    boolean isDisconnected() {
        return disconnected;
    }

    boolean isReading() {
        return reading != null || naming;
    }

    String busyWith() {
        return writing != null ? "output" : reading != null ? "input" : naming ? "name" : "no";
    }

    boolean isNaming() {
        return naming;
    }

    boolean isEndingOutput() {
        return terminated.isPresent();
    }

    private void serve(Rc3600Request request) {
        if (terminal.events().observed() && nameIfNew(request) != null) {
            terminal.events().remark("has " + request.connection().name() + " as its current user");
        }
        ledger.serve(request);
        backlog.makeCurrent(request.connection());
    }

    private void finishInput(Rc3600Request input, int status) {
        ByteString data = area.contents();
        finish(input, new Rc3600Answer(status, data.size(), data));
    }

    private void finish(Rc3600Request request, Rc3600Answer answer) {
        backlog.remove(request);
        ledger.finish(request, answer);
    }
}
