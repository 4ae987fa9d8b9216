package dev.rmx.terminal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;
import java.util.Optional;

/**
 * One user's way to a terminal. These two calls mean the same on every driver; each driver's own connection type has
 * the rest. They fail with {@code E$IO} once the line has gone, {@code E$FLUSHING} if cancelled, and {@code E$LIMIT}
 * past the configured queue limits. Programs do not implement this interface.
 */
public interface Connection extends Token {
    @Override
    default ObjectType type() {
        return ObjectType.CONNECTION;
    }

    /** Writes text in which LF ends a line, and waits until it has left. The driver obeys no sequence in it. */
    default Call<Done> print(ByteString text) {
        return new Print(this, text);
    }

    /** {@link #print(ByteString)}, in UTF-8. */
    default Call<Done> print(String text) {
        requireNonNull(text, "text");
        return print(ByteString.fromString(text));
    }

    /**
     * Shows the prompt and reads one edited line, without its terminator. No key typed after the prompt appears is
     * lost. Yields nothing if the typist broke off, as with Control-Z or Control-C.
     */
    default Call<Optional<ByteString>> readLine(ByteString prompt) {
        return new ReadLine(this, prompt);
    }

    /** The calls that every connection answers. */
    sealed interface ConnectionCall<R> extends Call<R> {}

    record Print(Connection target, ByteString text) implements ConnectionCall<Done> {
        public Print {
            requireNonNull(target, "target");
            requireNonNull(text, "text");
        }
    }

    record ReadLine(Connection target, ByteString prompt) implements ConnectionCall<Optional<ByteString>> {
        public ReadLine {
            requireNonNull(target, "target");
            requireNonNull(prompt, "prompt");
        }
    }
}
