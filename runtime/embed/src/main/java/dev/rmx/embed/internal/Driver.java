package dev.rmx.embed.internal;

import dev.rmx.handler.internal.HandlerOptions;
import dev.rmx.rc3600.internal.Rc3600Options;
import dev.rmx.terminal.internal.Options;
import dev.rmx.terminal.internal.TerminalFactory;
import dev.rmx.tsc.internal.TscOptions;
import dev.rmx.vms.internal.VmsOptions;
import java.util.Arrays;
import java.util.Locale;

/** The four drivers, by the names that configuration files and flags give them. */
public enum Driver {
    HANDLER("iRMX Terminal Handler"),
    TSC("iRMX Terminal Support Code"),
    VMS("OpenVMS terminal driver"),
    RC3600("RC3600 teletype driver");

    private final String title;

    Driver(String title) {
        this.title = title;
    }

    static String[] names() {
        return Arrays.stream(values()).map(Driver::toString).toArray(String[]::new);
    }

    public String title() {
        return title;
    }

    /** @param number which terminal of this driver it is in its Nucleus, from 1 */
    public TerminalFactory factory(Options options, int number) {
        return switch (this) {
            case HANDLER -> HandlerOptions.factory(options, number);
            case TSC -> TscOptions.factory(options, number);
            case VMS -> VmsOptions.factory(options, number);
            case RC3600 -> Rc3600Options.factory(options, number);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
