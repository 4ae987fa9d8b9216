package dev.rmx.tsc.internal;

import akka.util.ByteString;
import dev.rmx.terminal.internal.Options;
import dev.rmx.terminal.internal.TerminalFactory;
import dev.rmx.tsc.Board;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import dev.rmx.tsc.internal.core.Modes;

/** Reads the settings of a terminal under the Terminal Support Code. */
public final class TscOptions {
    private static final int LARGEST_BUFFER = 1 << 20;

    private TscOptions() {}

    /** @param number which such terminal this is, from 1; it is the default ID */
    public static TerminalFactory factory(Options options, int number) {
        TscConfig config = read(options, number);
        return (job, name, device) -> TscTerminal.create(job, name, device, config);
    }

    private static TscConfig read(Options options, int number) {
        TscConfig plain = TscConfig.DEFAULT
                .withBoard(board(options))
                .withUtf8(options.yes("utf8", false))
                .withOverflow(options.yes("overflow", false))
                .withFollowWindow(options.yes("follow-window", false))
                .withScrollPrompt(options.text("scroll-prompt").orElse(ByteString.emptyByteString()))
                .withId(options.integer("id", number, 1, 0xFFFF))
                .withBuffers(
                        options.integer("typeahead", 256, 1, LARGEST_BUFFER),
                        options.integer("line-buffer", 256, 1, LARGEST_BUFFER))
                .withModes("T:L=" + bit(options.choice("duplex", "full", "half").equals("half"))
                        + ",H="
                        + bit(options.choice("medium", "screen", "hardcopy").equals("hardcopy"))
                        + ",M=" + bit(options.yes("modem", false))
                        + ",S=" + options.integer("scroll", 18, 1, 0xFFFF)
                        + ",X=" + width(options)
                        + ",Y=" + height(options));
        boolean rowFirst = options.choice("cup", "column-first", "row-first").equals("row-first");
        TscConfig config = withRates(rowFirst ? plain.withRowFirst() : plain, options);
        return options.word("modes")
                .map(modes -> options.checked("modes", () -> config.withModes(modes)))
                .orElse(config);
    }

    public static Board board(Options options) {
        return switch (options.choice("board", "generic", "8251a", "534", "544", "270")) {
            case "8251a" -> Board.USART_8251A;
            case "534" -> Board.ISBC_534;
            case "544" -> Board.ISBC_544;
            case "270" -> Board.ISBX_270;
            default -> Board.GENERIC;
        };
    }

    public static int width(Options options) {
        return options.integer("width", 80, 1, 255);
    }

    public static int height(Options options) {
        return options.integer("height", 24, 1, 255);
    }

    private static TscConfig withRates(TscConfig plain, Options options) {
        int far = options.integer("far-baud", 0, 1, Integer.MAX_VALUE);
        TscConfig config = far == 0 ? plain : options.checked("far-baud", () -> plain.withFarBaud(far));
        if (options.word("baud").filter("search"::equalsIgnoreCase).isPresent()) {
            return config.withBaudSearch();
        }
        int baud = options.integer("baud", 0, 2, Modes.FASTEST_BAUD);
        return baud == 0 ? config : config.withBaud(baud);
    }

    private static int bit(boolean set) {
        return set ? 1 : 0;
    }
}
