package dev.rmx.devices.internal;

import akka.actor.DeadLetterSuppression;
import akka.util.ByteString;
import dev.rmx.devices.LineSettings;

/** What a line is told. */
public sealed interface LineCommand extends DeadLetterSuppression {
    /** What the terminal wants done. */
    sealed interface FromTerminal extends LineCommand {}

    /** What has happened at the far end, as the device reports it, or a program that stands in for the device. */
    sealed interface FromFarEnd extends LineCommand {}

    /** A task's output: it can be stopped and discarded, and is answered by one {@link LineEvent.Sent}, in order. */
    record Output(ByteString bytes) implements FromTerminal {}

    /** The driver's own bytes. They are never discarded, and pass stopped output unless they are {@code held}. */
    record Echo(ByteString bytes, boolean held) implements FromTerminal {}

    /** Stops output at the next character, or resumes it. */
    record Stop(boolean stopped) implements FromTerminal {}

    /** Drops all output that has not left. */
    record Discard() implements FromTerminal {}

    /** Starts the device, once the first settings are in place. */
    record Open() implements FromTerminal {}

    record Configure(LineSettings settings) implements FromTerminal {}

    record SetSignals(boolean dtr, boolean rts) implements FromTerminal {}

    /** Answered by {@link LineEvent.Synced} after all that earlier commands do without time passing. */
    record Sync() implements FromTerminal {}

    /** Like {@link Sync}, for a program's call on the far end, and answered by {@link LineEvent.CallSynced}. */
    record SyncCall() implements FromTerminal {}

    /** Answered by {@link LineEvent.Emptied} once every byte has left, echo included. */
    record AwaitEmpty() implements FromTerminal {}

    /** The terminal has dealt with this many keys, so more may come. */
    record Consumed(int bytes) implements FromTerminal {}

    /** A scripted line's terminal has a use for more keys, and has none left. */
    record KeysWanted() implements FromTerminal {}

    /** The terminal wants a key that can never come, so the line is as good as lost. Output still leaves. */
    record ReadPastEnd() implements FromTerminal {}

    /** Closes the device. {@link LineEvent.Closed} answers, and nothing else that is outstanding is answered. */
    record Close() implements FromTerminal {}

    /** Keys from the device. */
    record Receive(ByteString bytes) implements FromFarEnd {}

    /** Keys from a program, in one burst, whatever the device. */
    record Type(ByteString bytes) implements FromFarEnd {}

    record Signals(LineEvent.Signals signals) implements FromFarEnd {}

    record Resize(LineEvent.Resized size) implements FromFarEnd {}

    /** The bytes that the device was last given have left. */
    record Drained() implements FromFarEnd {}

    /** The device has no more keys. */
    record EndOfInput() implements FromFarEnd {}

    /** The line is gone; the unit status says why, in the codes of the I/O result segment. */
    record HangUp(int unitStatus) implements FromFarEnd {}

    /** The character on the wire has had its time. */
    record CharacterDue() implements LineCommand {}

    /** The closed device has been released, or has had long enough. */
    record Released() implements LineCommand {}
}
