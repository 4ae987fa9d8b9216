package dev.rmx.devices.internal;

import akka.actor.DeadLetterSuppression;
import akka.util.ByteString;
import dev.rmx.devices.LineSettings;

/** What a line is told, by its terminal and by its device. */
public sealed interface LineCommand extends DeadLetterSuppression {
    /** A task's output: it can be stopped and discarded, and is answered by one {@link LineEvent.Sent}, in order. */
    record Output(ByteString bytes) implements LineCommand {}

    /** The driver's own bytes. They are never discarded, and pass stopped output unless they are {@code held}. */
    record Echo(ByteString bytes, boolean held) implements LineCommand {}

    /** Stops output at the next character, or resumes it. */
    record Stop(boolean stopped) implements LineCommand {}

    /** Drops all output that has not left. */
    record Discard() implements LineCommand {}

    /** Starts the device, once the first settings are in place. */
    record Open() implements LineCommand {}

    record Configure(LineSettings settings) implements LineCommand {}

    record Signal(boolean dtr, boolean rts) implements LineCommand {}

    /** Answered by {@link LineEvent.Synced} after all that earlier commands do without time passing. */
    record Sync() implements LineCommand {}

    /** Like {@link Sync}, but answered by {@link LineEvent.Looped}. */
    record Loop() implements LineCommand {}

    /** Answered by {@link LineEvent.Emptied} once every byte has left, echo included. */
    record AwaitEmpty() implements LineCommand {}

    /** The terminal has dealt with this many keys, so more may come. */
    record Consumed(int bytes) implements LineCommand {}

    /** Keys from the device. */
    record Receive(ByteString bytes) implements LineCommand {}

    /** Keys from a program, in one burst, whatever the device. */
    record Type(ByteString bytes) implements LineCommand {}

    record Signals(LineEvent.Signals signals) implements LineCommand {}

    record Drained() implements LineCommand {}

    /** The device has no more keys. */
    record EndOfInput() implements LineCommand {}

    /** The terminal wants a key that can never come, so the line is as good as lost. Output still leaves. */
    record End() implements LineCommand {}

    /** The line is gone; the unit status says why, in the codes of the I/O result segment. */
    record HangUp(int unitStatus) implements LineCommand {}

    /** The character on the wire is due. */
    record Tick() implements LineCommand {}
}
