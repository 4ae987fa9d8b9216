package dev.rmx.vms.internal;

import akka.util.ByteString;
import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.terminal.internal.Options;
import dev.rmx.terminal.internal.TerminalFactory;
import dev.rmx.vms.Characteristic;
import dev.rmx.vms.SetMode;
import dev.rmx.vms.VmsConfig;
import dev.rmx.vms.VmsTerminal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads an OpenVMS terminal's settings. */
public final class VmsOptions {
    private static final int LARGEST_TYPE_AHEAD = 32_767;
    private static final List<String> CHARACTERISTICS = Arrays.stream(Characteristic.values())
            .map(characteristic -> characteristic.name().toLowerCase(Locale.ROOT))
            .toList();

    private VmsOptions() {}

    /** @param number which terminal of this driver it is; no default depends on that */
    public static TerminalFactory factory(Options options, int number) {
        VmsConfig config = read(options);
        return (job, name, device) -> VmsTerminal.create(job, name, device, config);
    }

    public static VmsConfig read(Options options) {
        ByteString autoChar = options.text("autochar").orElse(Bytes.of("\007"));
        if (autoChar.size() != 1) {
            throw options.error("autochar", "TTY_AUTOCHAR is one byte");
        }
        VmsConfig config = VmsConfig.DEFAULT
                .with(mode(options))
                .withParity(Parity.valueOf(
                        options.choice("parity", "none", "even", "odd").toUpperCase(Locale.ROOT)))
                .withTypeAhead(options.integer("typeahead", 78, 0, LARGEST_TYPE_AHEAD))
                .withAlternateTypeAhead(
                        options.integer("alt-typeahead", 200, 0, LARGEST_TYPE_AHEAD),
                        options.integer("alt-alarm", 64, 0, LARGEST_TYPE_AHEAD))
                .withAutoChar(autoChar.apply(0) & 0xFF)
                .withUtf8(options.yes("utf8", false))
                .withOverflow(options.yes("overflow", false))
                .withFollowWindow(options.yes("follow-window", false))
                .withDialType(options.integer("dialtype", 0, 0, 7));
        Duration scan = options.duration("scan").orElse(Duration.ZERO);
        return options.checked("scan", () -> config.withScanPeriod(scan));
    }

    /** The settings that a set mode can also change. */
    public static SetMode mode(Options options) {
        Characteristic[] set = characteristics(options, "set");
        Characteristic[] clear = characteristics(options, "clear");
        for (Characteristic characteristic : clear) {
            if (Arrays.asList(set).contains(characteristic)) {
                throw options.error("clear", characteristic + " is both set and cleared");
            }
        }
        SetMode afterSet = options.checked("set", () -> SetMode.UNCHANGED.set(set));
        SetMode mode = options.checked("clear", () -> afterSet.clear(clear));
        if (options.word("duplex").isPresent()) {
            boolean half = options.choice("duplex", "full", "half").equals("half");
            mode = half ? mode.set(Characteristic.HALFDUP) : mode.clear(Characteristic.HALFDUP);
        }
        int width = options.integer("width", -1, 1, Operation.ChangeMode.WIDEST);
        int page = options.integer("page", -1, 0, Operation.ChangeMode.LONGEST_PAGE);
        int baud = options.integer("baud", -1, 1, Integer.MAX_VALUE);
        mode = width < 0 ? mode : mode.withWidth(width);
        mode = page < 0 ? mode : mode.withPage(page);
        return baud < 0 ? mode : mode.withBaud(baud);
    }

    private static Characteristic[] characteristics(Options options, String key) {
        return options.choices(key, CHARACTERISTICS).stream()
                .map(name -> Characteristic.valueOf(name.toUpperCase(Locale.ROOT)))
                .toArray(Characteristic[]::new);
    }
}
