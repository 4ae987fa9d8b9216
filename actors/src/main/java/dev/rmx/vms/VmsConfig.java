package dev.rmx.vms;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.vms.internal.Ranges;
import dev.rmx.vms.internal.VmsSetup;
import java.time.Duration;
import java.util.function.Consumer;

/** A terminal's first mode and its system parameters. Immutable: each {@code with} method returns a copy. */
public final class VmsConfig {
    /** Full duplex, SCOPE, WRAP, LOWER, TTSYNC and EDITING, 80 by 24, on a line that is not paced. */
    public static final VmsConfig DEFAULT = new VmsConfig(new VmsSetup());

    private static final int LARGEST_TYPE_AHEAD = 32_767;

    final VmsSetup setup;

    private VmsConfig(VmsSetup setup) {
        this.setup = setup;
    }

    /** The mode that the terminal starts in. */
    public TerminalMode mode() {
        return setup.mode;
    }

    public VmsConfig with(SetMode setMode) {
        requireNonNull(setMode, "setMode");
        return copy(next -> next.mode = setMode.change.applyTo(setup.mode));
    }

    /** With parity a character has 7 data bits, and a bad one ends its read with SS$_PARITY. */
    public VmsConfig withParity(Parity newParity) {
        requireNonNull(newParity, "newParity");
        return copy(next -> next.parity = newParity);
    }

    /** TTY_TYPAHDSZ, 0 to 32,767; 78 by default. */
    public VmsConfig withTypeAhead(int size) {
        return copy(next -> next.typeAhead = Ranges.check("TTY_TYPAHDSZ", size, 0, LARGEST_TYPE_AHEAD));
    }

    /** TTY_ALTYPAHD, and TTY_ALTALARM, the number of free places at which warnings begin; 200 and 64 by default. */
    public VmsConfig withAlternateTypeAhead(int size, int alarm) {
        return copy(next -> {
            next.alternateTypeAhead = Ranges.check("TTY_ALTYPAHD", size, 0, LARGEST_TYPE_AHEAD);
            next.alternateAlarm = Ranges.check("TTY_ALTALARM", alarm, 0, LARGEST_TYPE_AHEAD);
        });
    }

    /** TTY_AUTOCHAR, sent with each login notice; BEL by default, and 0 for none. */
    public VmsConfig withAutoChar(int character) {
        return copy(next -> next.autoChar = Ranges.check("TTY_AUTOCHAR", character, 0, 255));
    }

    /** TTY_DIALTYPE. Add 1 not to wait for a lost carrier, 2 to raise DTR only on a ring, 4 for no 30-second timeout. */
    public VmsConfig withDialType(int bits) {
        return copy(next -> next.dialType = Ranges.check("TTY_DIALTYPE", bits, 0, 7));
    }

    /** TTY_SCANDELTA: modem signals are looked at this often. With zero, the default, a change is seen at once. */
    public VmsConfig withScanPeriod(Duration period) {
        requireNonNull(period, "period");
        return copy(next -> next.scanPeriod = Ranges.check("TTY_SCANDELTA", period, Duration.ofHours(1)));
    }

    /** The mailbox that gets a {@link TerminalMessage} when RETURN is typed on a line with no channel. */
    public VmsConfig withJobController(Mailbox mailbox) {
        requireNonNull(mailbox, "mailbox");
        return copy(next -> next.jobController = mailbox);
    }

    /** Edits and wraps whole UTF-8 characters, by their widths. Input then has 8 bits, unless the line has parity. */
    public VmsConfig withUtf8(boolean on) {
        return copy(next -> next.encoding = Encoding.of(on));
    }

    /** Loses the keys that the type-ahead has no room for, as the original does, even on a line that could wait. */
    public VmsConfig withOverflow(boolean on) {
        return copy(next -> next.overflow = on);
    }

    /** Takes the width and page from the far end's window, whenever the device reports its size. */
    public VmsConfig withFollowWindow(boolean on) {
        return copy(next -> next.followWindow = on);
    }

    private VmsConfig copy(Consumer<VmsSetup> change) {
        return new VmsConfig(setup.with(change));
    }
}
