package dev.rmx.vms.internal;

import static dev.rmx.vms.Characteristic.EDITING;
import static dev.rmx.vms.Characteristic.LOWER;
import static dev.rmx.vms.Characteristic.SCOPE;
import static dev.rmx.vms.Characteristic.TTSYNC;
import static dev.rmx.vms.Characteristic.WRAP;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.terminal.internal.DriverSetup;
import dev.rmx.vms.TerminalMode;
import dev.rmx.vms.internal.core.Ascii;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values behind a {@link VmsConfig}, which describes them. */
public final class VmsSetup extends DriverSetup<VmsSetup> {
    public TerminalMode mode = new TerminalMode(Set.of(SCOPE, WRAP, LOWER, TTSYNC, EDITING), 80, 24, 0);
    public Parity parity = Parity.NONE;
    public int typeAhead = 78;
    public int alternateTypeAhead = 200;
    public int alternateAlarm = 64;
    public int autoChar = Ascii.BEL;
    public int dialType;
    public boolean followWindow;
    public Duration scanPeriod = Duration.ZERO;
    public @Nullable Mailbox jobController;

    LineSettings line(int baud) {
        return new LineSettings(baud, parity == Parity.NONE ? 8 : 7, parity);
    }
}
