package dev.rmx.rc3600;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.internal.base.Routes;
import dev.rmx.rc3600.internal.ProcessCall;
import dev.rmx.terminal.Connection;

/** A named sender of messages to one console. Once it is closed, sending gives {@code E$CONTEXT}. */
public record Rc3600Process(ActorRef<Command> ref, String name) implements Connection {
    public Rc3600Process {
        ref = Routes.to(requireNonNull(ref, "ref"));
        requireNonNull(name, "name");
    }

    /** A message that has been sent, and whose answer {@link #waitAnswer} can collect once. */
    public record Buffer(Rc3600Process sender, long number) {
        public Buffer {
            requireNonNull(sender, "sender");
        }
    }

    @Override
    public String describe() {
        return "process " + name;
    }

    /** Sends a message and waits for its answer. If the caller stops or is deleted, the message is taken back. */
    public Call<Rc3600Answer> exchange(Rc3600Message message) {
        requireNonNull(message, "message");
        return new ProcessCall.Exchange(this, message);
    }

    /** Sends a message, and returns once it has its place in the console's queue. */
    public Call<Buffer> sendMessage(Rc3600Message message) {
        requireNonNull(message, "message");
        return new ProcessCall.SendMessage(this, message);
    }

    /** Waits for the answer to a message of this process, which may since have been closed. */
    public Call<Rc3600Answer> waitAnswer(Buffer buffer) {
        requireNonNull(buffer, "buffer");
        return new ProcessCall.WaitAnswer(this, buffer);
    }

    /** Leaves the console. Unfinished messages are answered {@link Rc3600Answer#CANCELLED}. */
    public Call<Done> close() {
        return new ProcessCall.Close(this);
    }
}
