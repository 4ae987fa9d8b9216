package dev.rmx.handler.internal;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.nucleus.Call;
import dev.rmx.terminal.internal.DriverSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How a Handler starts. */
public final class Setup extends DriverSetup<Setup> {
    public LineSettings line = new LineSettings(0, 7, Parity.NONE);
    public OptionalInt blank = OptionalInt.empty();
    public boolean outputOnly;
    public String inputMailbox = "RQTHNORMIN";
    public String outputMailbox = "RQTHNORMOUT";
    public int usartPort = 0xD8;
    public int portInterval = 2;
    public int inputLevel = 0x68;
    public int outputLevel = 0x78;
    public @Nullable Call<?> abort;

    LineSettings lineSettings() {
        return encoding == Encoding.UTF_8 ? LineSettings.UNPACED.withBaud(line.baud()) : line;
    }

    /** What no two Handlers may share, in the words of the refusal. */
    List<String> resources() {
        List<String> resources = new ArrayList<>();
        if (!outputOnly) {
            resources.add("the mailbox name " + inputMailbox);
        }
        resources.add("the mailbox name " + outputMailbox);
        resources.add("USART port " + hex(usartPort));
        resources.add("USART port " + hex(usartPort + portInterval));
        if (!outputOnly) {
            resources.add("interrupt level " + hex(inputLevel));
        }
        resources.add("interrupt level " + hex(outputLevel));
        return resources;
    }

    private static String hex(int value) {
        String digits = Integer.toHexString(value).toUpperCase(Locale.ROOT);
        return (Character.isLetter(digits.charAt(0)) ? "0" : "") + digits + "H";
    }
}
