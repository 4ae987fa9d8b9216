package dev.rmx.terminal;

import static java.util.Objects.requireNonNull;

import akka.Done;
import akka.util.ByteString;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.ObjectType;
import dev.rmx.nucleus.Token;

/**
 * A terminal of any driver. Besides making connections, a program can stand in for the far end of its line. Programs
 * do not implement this interface.
 */
public interface Terminal extends Token {
    @Override
    default ObjectType type() {
        return ObjectType.DEVICE;
    }

    @Override
    default String describe() {
        return "terminal " + name();
    }

    /** A new connection, owned by the job and ready for reading and writing. */
    Call<? extends Connection> connect(Job job, String name);

    /** Keys arrive in one burst. Returns once the driver has dealt with them, and their echo is on the line. */
    default Call<Done> type(ByteString keys) {
        return new Type(this, keys);
    }

    /** The far modem's signals change. */
    default Call<Done> signals(boolean carrier, boolean dataSetReady, boolean ring) {
        return new Signals(this, carrier, dataSetReady, ring);
    }

    /** The far modem raises or drops carrier, with Data Set Ready. */
    default Call<Done> carrier(boolean on) {
        return signals(on, on, false);
    }

    /** The line goes for good, with this unit status: 2 for a hard error, 3 if the far end left. */
    default Call<Done> dropLine(int unitStatus) {
        return new DropLine(this, unitStatus);
    }

    /** Waits until no output is left to send. */
    default Call<Done> drain() {
        return new Drain(this);
    }

    /** The calls that every terminal answers. */
    sealed interface TerminalCall extends Call<Done> {}

    record Type(Terminal target, ByteString keys) implements TerminalCall {
        public Type {
            requireNonNull(target, "target");
            requireNonNull(keys, "keys");
        }
    }

    record Signals(Terminal target, boolean carrier, boolean dataSetReady, boolean ring) implements TerminalCall {
        public Signals {
            requireNonNull(target, "target");
        }
    }

    record DropLine(Terminal target, int unitStatus) implements TerminalCall {
        public DropLine {
            requireNonNull(target, "target");
        }
    }

    record Drain(Terminal target) implements TerminalCall {
        public Drain {
            requireNonNull(target, "target");
        }
    }
}
