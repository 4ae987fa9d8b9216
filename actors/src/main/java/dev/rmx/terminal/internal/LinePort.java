package dev.rmx.terminal.internal;

import akka.util.ByteString;
import dev.rmx.devices.LineSettings;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.devices.internal.LineCommand;
import dev.rmx.devices.internal.LineEvent;
import java.util.ArrayDeque;
import java.util.function.Consumer;

/** A terminal's end of its line. It gathers echo into chunks, and pairs each output with its completion. */
public final class LinePort {
    /** Told, on the terminal's actor, how an output ended. Outputs end in the order given. */
    @FunctionalInterface
    public interface Completion {
        /**
         * @param count how many bytes left
         * @param lost whether the rest went missing with the line, and not by a discard
         */
        void done(int count, boolean lost);
    }

    private final Consumer<LineCommand> line;
    private final Bytes echo = new Bytes();
    private final ArrayDeque<Completion> outputs = new ArrayDeque<>(2);
    private boolean echoIsHeld;
    private boolean syncing;
    private boolean stopped;
    private boolean disturbed;

    public LinePort(Consumer<LineCommand> line) {
        this.line = line;
    }

    /** The buffer for the driver's own bytes, sent when this message is done with. They pass stopped output. */
    public Bytes echo() {
        return echo(false);
    }

    /** Like {@link #echo}, for bytes that a stop holds with the output. Use the buffer at once; do not keep it. */
    public Bytes heldEcho() {
        return echo(true);
    }

    private Bytes echo(boolean held) {
        if (held != echoIsHeld) {
            flush();
            echoIsHeld = held;
        }
        return echo;
    }

    /** Sends a task's output, behind all that was given before. */
    public void write(ByteString bytes, Completion completion) {
        outputs.add(completion);
        disturb(new LineCommand.Output(bytes));
    }

    /** Stops output at the next character, or resumes it. */
    public void stop(boolean stop) {
        if (stop != stopped) {
            stopped = stop;
            disturb(new LineCommand.Stop(stop));
        }
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Drops the output that has not left; each still gets its completion. */
    public void discard() {
        if (isWriting()) {
            disturb(new LineCommand.Discard());
        }
    }

    /** Whether some output has had no completion yet. */
    public boolean isWriting() {
        return !outputs.isEmpty();
    }

    public void configure(LineSettings settings) {
        send(new LineCommand.Configure(settings));
    }

    public void signal(boolean dtr, boolean rts) {
        send(new LineCommand.SetSignals(dtr, rts));
    }

    private void disturb(LineCommand command) {
        disturbed = true;
        send(command);
    }

    void send(LineCommand command) {
        flush();
        line.accept(command);
    }

    public void flush() {
        if (!echo.isEmpty()) {
            line.accept(new LineCommand.Echo(echo.take(), echoIsHeld));
        }
    }

    /** Whether a completion may already be on its way. */
    boolean isUnsettled() {
        return disturbed && !outputs.isEmpty();
    }

    /** Asks to hear when the line has done all that it can do at once. */
    void sync() {
        disturbed = false;
        syncing = true;
        send(new LineCommand.Sync());
    }

    boolean isSyncing() {
        return syncing;
    }

    void synced() {
        syncing = false;
    }

    public void sent(LineEvent.Sent sent) {
        outputs.remove().done(sent.count(), sent.lost());
    }
}
