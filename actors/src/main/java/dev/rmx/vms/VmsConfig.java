package dev.rmx.vms;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.vms.internal.core.Ascii;
import java.time.Duration;
import java.util.EnumSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A terminal's first mode and its system parameters. Immutable: each {@code with} method returns a copy. */
public final class VmsConfig {
    /** Full duplex, SCOPE, WRAP, LOWER, TTSYNC and EDITING, 80 by 24, on a line that is not paced. */
    public static final VmsConfig DEFAULT = new VmsConfig();

    private static final int LARGEST_TYPE_AHEAD = 32_767;

    TerminalMode mode = new TerminalMode(
            EnumSet.of(
                    Characteristic.SCOPE,
                    Characteristic.WRAP,
                    Characteristic.LOWER,
                    Characteristic.TTSYNC,
                    Characteristic.EDITING),
            80,
            24,
            0);
    Parity parity = Parity.NONE;
    int typeAhead = 78;
    int alternateTypeAhead = 200;
    int alternateAlarm = 64;
    int autoChar = Ascii.BEL;
    int dialType;
    Duration scanPeriod = Duration.ZERO;

    @Nullable
    Mailbox jobController;

    private VmsConfig() {}

    /** The mode that the terminal starts in. */
    public TerminalMode mode() {
        return mode;
    }

    public VmsConfig with(SetMode change) {
        return copy(config -> config.mode = change.applyTo(mode));
    }

    /** With parity a character has 7 data bits, and a bad one ends its read with SS$_PARITY. */
    public VmsConfig withParity(Parity newParity) {
        return copy(config -> config.parity = newParity);
    }

    /** TTY_TYPAHDSZ, 0 to 32,767; 78 by default. */
    public VmsConfig withTypeAhead(int size) {
        return copy(config -> config.typeAhead = Ranges.check("TTY_TYPAHDSZ", size, 0, LARGEST_TYPE_AHEAD));
    }

    /** TTY_ALTYPAHD, and TTY_ALTALARM, the number of free places at which warnings begin; 200 and 64 by default. */
    public VmsConfig withAlternateTypeAhead(int size, int alarm) {
        return copy(config -> {
            config.alternateTypeAhead = Ranges.check("TTY_ALTYPAHD", size, 0, LARGEST_TYPE_AHEAD);
            config.alternateAlarm = Ranges.check("TTY_ALTALARM", alarm, 0, LARGEST_TYPE_AHEAD);
        });
    }

    /** TTY_AUTOCHAR, sent with each login notice; BEL by default, and 0 for none. */
    public VmsConfig withAutoChar(int character) {
        return copy(config -> config.autoChar = Ranges.check("TTY_AUTOCHAR", character, 0, 255));
    }

    /** TTY_DIALTYPE. Add 1 not to wait for a lost carrier, 2 to raise DTR only on a ring, 4 for no 30-second timeout. */
    public VmsConfig withDialType(int bits) {
        return copy(config -> config.dialType = Ranges.check("TTY_DIALTYPE", bits, 0, 7));
    }

    /** TTY_SCANDELTA: modem signals are looked at this often. With zero, the default, a change is seen at once. */
    public VmsConfig withScanPeriod(Duration period) {
        return copy(config -> config.scanPeriod = Ranges.check("TTY_SCANDELTA", period, Duration.ofHours(1)));
    }

    /** The mailbox that gets a {@link TerminalMessage} when RETURN is typed on a line with no channel. */
    public VmsConfig withJobController(Mailbox mailbox) {
        return copy(config -> config.jobController = mailbox);
    }

    LineSettings line(int baud) {
        return new LineSettings(baud, parity == Parity.NONE ? 8 : 7, parity);
    }

    private VmsConfig copy(Consumer<VmsConfig> change) {
        VmsConfig copy = new VmsConfig();
        copy.mode = mode;
        copy.parity = parity;
        copy.typeAhead = typeAhead;
        copy.alternateTypeAhead = alternateTypeAhead;
        copy.alternateAlarm = alternateAlarm;
        copy.autoChar = autoChar;
        copy.dialType = dialType;
        copy.scanPeriod = scanPeriod;
        copy.jobController = jobController;
        change.accept(copy);
        return copy;
    }
}
