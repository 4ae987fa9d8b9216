package dev.rmx.cli.internal;

import dev.rmx.embed.internal.ConfigOptions;
import dev.rmx.embed.internal.Driver;
import dev.rmx.terminal.internal.TerminalFactory;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that {@code console} and {@code serve} share, and what each driver needs to suit a modern screen. */
public final class MonitorSettings {
    private static final String OUTPUT_KEYS = "Control-S stops output, Control-Q resumes it, Control-O discards it";

    @Option(names = "--driver", paramLabel = "D", description = "One of ${COMPLETION-CANDIDATES} (default: handler).")
    Driver driver = Driver.HANDLER;

    @Option(names = "--overflow", description = "Loses keys that the driver has no room for, as the original did.")
    boolean overflow;

    public static MonitorSettings of(Driver driver) {
        MonitorSettings settings = new MonitorSettings();
        settings.driver = driver;
        return settings;
    }

    /** The iRMX drivers would echo Control-H as it is, and so move the cursor back over the prompt. */
    boolean takesControlHAsRubout() {
        return driver == Driver.HANDLER || driver == Driver.TSC;
    }

    TerminalFactory terminal(int number) {
        String own = switch (driver) {
            case HANDLER -> "rubout = blank, bits = 8";
            case TSC -> """
                    follow-window = yes
                    scroll-prompt = "[output is paused: Control-Q resumes it, Control-W shows one more page]\\r\\n"
                    """;
            case VMS -> "follow-window = yes, set = [eightbit, insert, ansicrt]";
            case RC3600 -> "";
        };
        return driver.factory(ConfigOptions.of("utf8 = yes, overflow = " + overflow + "\n" + own), number);
    }

    /** The driver's keys, for {@code help}. */
    List<String> keys() {
        return switch (driver) {
            case HANDLER ->
                List.of(
                        "Backspace erases a character, Control-X the line; Control-C breaks off",
                        "Control-R shows the line again, or brings back the last one",
                        OUTPUT_KEYS);
            case TSC ->
                List.of(
                        "Backspace erases a character, Control-X the line; Control-Z breaks off",
                        "Control-R shows the line again, or brings back the last one",
                        OUTPUT_KEYS,
                        "Control-W lets output come only a page at a time, Control-T a line at a time");
            case VMS ->
                List.of(
                        "Backspace erases a character, Control-J a word, Control-U back to the start",
                        "Left and Right move, Control-H to the start, Control-E to the end",
                        "Up brings back the last line; Control-C breaks off",
                        OUTPUT_KEYS);
            case RC3600 ->
                List.of(
                        "Backspace cancels a character and prints _; Control-E cancels the line",
                        "Control-G asks which process gets the keyboard: answer MONITOR");
        };
    }
}
