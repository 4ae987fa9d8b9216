package dev.rmx.tsc.internal;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Request;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import dev.rmx.tsc.FileOperation;
import dev.rmx.tsc.IoCall;
import dev.rmx.tsc.TerminalAttributes;
import dev.rmx.tsc.TscConnection;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.core.Directive;
import dev.rmx.tsc.internal.core.Mode;
import dev.rmx.tsc.internal.core.Operation;
import dev.rmx.tsc.internal.core.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link TscConnection}. */
public final class TscCalls {
    private static final int LARGEST_READ = 0xFFFF;

    private TscCalls() {}

    /** A call that joins the terminal's queue. */
    sealed interface Queued<R> extends Call<R> {
        /** @throws IllegalArgumentException for an argument out of range */
        Operation operation();

        R result(Outcome outcome);
    }

    /** One that yields nothing. */
    sealed interface Control extends Queued<Done>, IoCall<Done> {
        @Override
        default Done result(Outcome outcome) {
            return Done.done();
        }
    }

    /** One that yields how many bytes it moved. */
    sealed interface Transfer extends Queued<Integer>, IoCall<Integer> {
        @Override
        default Integer result(Outcome outcome) {
            return outcome.actual();
        }
    }

    public record Responding(IoCall<?> call, Mailbox response) implements Call<Done> {
        @Override
        public Token target() {
            return call.target();
        }

        @Override
        public String describe() {
            return call.describe();
        }
    }

    public record Open(TscConnection target, Opening opening) implements IoCall<Done> {}

    public record Close(TscConnection target) implements IoCall<Done> {}

    public record UseFile(TscConnection target, FileOperation operation) implements IoCall<Done> {}

    public record WaitIo(TscConnection target, Mailbox response, TimeLimit limit) implements Call<Integer> {}

    /** A connection passes on the withdrawal of a request that it has handed to its terminal. */
    record Cancel(TscTerminal target, Request request) implements Call<Done> {}

    public record Read(TscConnection target, Segment buffer, int count) implements Transfer {
        @Override
        public Operation operation() {
            return Operation.read(count, Math.min(LARGEST_READ, buffer.size()));
        }
    }

    public record ReadBytes(TscConnection target, int count) implements Queued<ByteString> {
        @Override
        public Operation operation() {
            return Operation.read(count, LARGEST_READ);
        }

        @Override
        public ByteString result(Outcome outcome) {
            return outcome.data();
        }
    }

    public record Write(TscConnection target, ByteString bytes, boolean verbatim) implements Transfer {
        @Override
        public Operation operation() {
            return Operation.of(verbatim ? Operation.Kind.VERBATIM : Operation.Kind.WRITE, bytes);
        }
    }

    public record Lock(TscConnection target) implements Control {
        @Override
        public Operation operation() {
            return Operation.LOCK;
        }
    }

    public record Unlock(TscConnection target) implements Control {
        @Override
        public Operation operation() {
            return Operation.UNLOCK;
        }
    }

    public record GetAttributes(TscConnection target)
            implements Queued<TerminalAttributes>, IoCall<TerminalAttributes> {
        @Override
        public Operation operation() {
            return Operation.of(Operation.Kind.SPECIAL, List.of());
        }

        @Override
        public TerminalAttributes result(Outcome outcome) {
            return ResultSegments.attributes(outcome.data());
        }
    }

    public record SetAttributes(TscConnection target, TerminalAttributes attributes) implements Control {
        @Override
        public Operation operation() {
            List<Directive> directives = Mode.fromFlags(Mode.OF_CONNECTION, attributes.connectionFlags());
            directives.addAll(Mode.fromFlags(Mode.OF_TERMINAL, attributes.terminalFlags()));
            directives.add(new Directive.SetMode(Mode.INPUT_BAUD, attributes.inputBaud()));
            directives.add(new Directive.SetMode(Mode.OUTPUT_BAUD, attributes.outputBaud()));
            directives.add(new Directive.SetMode(Mode.SCROLL_LINES, attributes.scrollLines()));
            return Operation.of(Operation.Kind.SPECIAL, directives);
        }
    }

    public record SetSignal(
            TscConnection target, int character, @Nullable Semaphore semaphore) implements Control {
        @Override
        public Operation operation() {
            return Operation.of(Operation.Kind.SPECIAL, List.of(new Directive.Signal(character, semaphore)));
        }
    }

    /** The call itself, whether or not it has a response mailbox. */
    static Call<?> unwrap(Call<?> call) {
        return call instanceof Responding responding ? responding.call() : call;
    }
}
