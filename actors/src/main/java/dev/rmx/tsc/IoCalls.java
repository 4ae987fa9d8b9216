package dev.rmx.tsc;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Segment;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.TimeLimit;
import dev.rmx.nucleus.Token;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link TscConnection}. */
final class IoCalls {
    private IoCalls() {}

    record Responding(IoCall<?> call, Mailbox response) implements Call<Done> {
        @Override
        public Token target() {
            return call.target();
        }

        @Override
        public String describe() {
            return call.describe();
        }
    }

    record Open(TscConnection target, Opening opening) implements IoCall<Done> {}

    record Close(TscConnection target) implements IoCall<Done> {}

    record Read(TscConnection target, Segment buffer, int count) implements IoCall<Integer> {}

    record ReadBytes(TscConnection target, int count) implements Call<ByteString> {}

    record Write(TscConnection target, ByteString bytes, boolean verbatim) implements IoCall<Integer> {}

    record Lock(TscConnection target) implements IoCall<Done> {}

    record Unlock(TscConnection target) implements IoCall<Done> {}

    record GetAttributes(TscConnection target) implements IoCall<TerminalAttributes> {}

    record SetAttributes(TscConnection target, TerminalAttributes attributes) implements IoCall<Done> {}

    record SetSignal(
            TscConnection target, int character, @Nullable Semaphore semaphore) implements IoCall<Done> {}

    record UseFile(TscConnection target, FileOperation operation) implements IoCall<Done> {}

    record WaitIo(TscConnection target, Mailbox response, TimeLimit limit) implements Call<Integer> {}

    /** The call itself, whether or not it has a response mailbox. */
    static Call<?> unwrap(Call<?> call) {
        return call instanceof Responding responding ? responding.call() : call;
    }
}
