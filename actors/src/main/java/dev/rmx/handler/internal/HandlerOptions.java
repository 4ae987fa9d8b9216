package dev.rmx.handler.internal;

import akka.util.ByteString;
import dev.rmx.devices.internal.Bytes;
import dev.rmx.handler.Handler;
import dev.rmx.handler.HandlerConfig;
import dev.rmx.terminal.internal.Options;
import dev.rmx.terminal.internal.TerminalFactory;

/** Reads a Handler's settings. */
public final class HandlerOptions {
    private HandlerOptions() {}

    /** @param number which Handler of its Nucleus this is, from 1; it chooses defaults that do not clash */
    public static HandlerConfig read(Options options, int number) {
        HandlerConfig base = HandlerConfig.numbered(number);
        String input = options.word("input").orElse(base.inputMailbox());
        String output = options.word("output").orElse(base.outputMailbox());
        int inputLevel = options.integer("input-level", base.inputLevel(), 0, 0xFFFF);
        int outputLevel = options.integer("output-level", base.outputLevel(), 0, 0xFFFF);
        HandlerConfig named = options.checked(
                options.word("input").isPresent() ? "input" : "output", () -> base.withMailboxes(input, output));
        HandlerConfig wired = options.checked("input-level", () -> named.withInterruptLevels(inputLevel, outputLevel))
                .withUsart(
                        options.integer("port", base.usartPort(), 0, 0xFFFF), options.integer("interval", 2, 1, 0xFF))
                .withUtf8(options.yes("utf8", false))
                .withOverflow(options.yes("overflow", false))
                .withDataBits(Integer.parseInt(options.choice("bits", "7", "8")));
        int baud = options.integer("baud", 0, 1, Integer.MAX_VALUE);
        HandlerConfig config = baud == 0 ? wired : options.checked("baud", () -> wired.withBaud(baud));
        ByteString blank = options.text("blank").orElse(Bytes.of(" "));
        if (blank.size() != 1) {
            throw options.error("blank", "the blanking character is one byte");
        }
        if (options.choice("rubout", "copy", "blank").equals("blank")) {
            config = config.withBlanking(blank.apply(0) & 0xFF);
        }
        return options.choice("version", "full", "output-only").equals("full") ? config : config.withOutputOnly();
    }

    public static TerminalFactory factory(Options options, int number) {
        HandlerConfig config = read(options, number);
        return (job, name, device) -> Handler.create(job, name, device, config);
    }
}
