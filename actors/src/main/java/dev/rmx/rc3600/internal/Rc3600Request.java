package dev.rmx.rc3600.internal;

import akka.util.ByteString;
import dev.rmx.rc3600.Rc3600Answer;
import dev.rmx.rc3600.Rc3600Message;
import dev.rmx.rc3600.internal.core.Backlog;
import dev.rmx.rc3600.internal.core.Operation;
import dev.rmx.terminal.internal.IoRequest;
import java.util.function.Consumer;

/** A message that the console has taken in. */
final class Rc3600Request extends IoRequest<Rc3600Answer> implements Backlog.Message {
    final ConsoleCall.Transput call;
    private final Operation operation;

    Rc3600Request(ConsoleCall.Transput call, Operation operation, Consumer<Rc3600Answer> answer) {
        super(call.sender(), call.by(), operation.word, sizeOf(call), answer);
        this.call = call;
        this.operation = operation;
    }

    private static int sizeOf(ConsoleCall.Transput call) {
        ByteString prompt = call.prompt();
        return call.message().data().size() + (prompt == null ? 0 : prompt.size());
    }

    /** An answer that brings no input. */
    static Rc3600Answer answer(int status, int count) {
        return new Rc3600Answer(status, count, ByteString.emptyByteString());
    }

    Rc3600Message message() {
        return call.message();
    }

    @Override
    public Operation operation() {
        return operation;
    }

    @Override
    public boolean hasPrompt() {
        return call.prompt() != null;
    }
}
