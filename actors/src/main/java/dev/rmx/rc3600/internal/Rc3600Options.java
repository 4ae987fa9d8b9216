package dev.rmx.rc3600.internal;

import dev.rmx.rc3600.Rc3600Config;
import dev.rmx.rc3600.Rc3600Model;
import dev.rmx.rc3600.Rc3600Terminal;
import dev.rmx.terminal.internal.Options;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.Locale;

/** Reads an RC3600 terminal's settings. */
public final class Rc3600Options {
    private Rc3600Options() {}

    public static Rc3600Config read(Options options) {
        return Rc3600Config.DEFAULT
                .withModel(model(options))
                .withUtf8(options.yes("utf8", false))
                .withOverflow(options.yes("overflow", false))
                .withBaud(options.integer("baud", 0, 1, Integer.MAX_VALUE));
    }

    public static Rc3600Model model(Options options) {
        return Rc3600Model.valueOf(
                options.choice("model", "f12", "f13", "f14", "f15", "f16").toUpperCase(Locale.ROOT));
    }

    /** @param number which terminal of this driver it is; they share nothing, so all have the same defaults */
    public static TerminalFactory factory(Options options, int number) {
        Rc3600Config config = read(options);
        return (job, name, device) -> Rc3600Terminal.create(job, name, device, config);
    }
}
