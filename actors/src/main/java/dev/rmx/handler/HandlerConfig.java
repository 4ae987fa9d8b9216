package dev.rmx.handler;

import static java.util.Objects.requireNonNull;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import dev.rmx.devices.internal.Encoding;
import dev.rmx.handler.internal.Setup;
import dev.rmx.nucleus.Call;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** The options of a Terminal Handler. Immutable: each {@code with} method returns a copy. */
public final class HandlerConfig {
    /** The manual's defaults, on a line that is not paced. */
    public static final HandlerConfig DEFAULT = new HandlerConfig(new Setup());

    private static final List<Integer> BAUD_RATES = List.of(110, 150, 300, 600, 1200, 2400, 4800, 9600, 19200);

    final Setup setup;

    private HandlerConfig(Setup setup) {
        this.setup = setup;
    }

    /**
     * Defaults that clash with those of no other number. Handler 1 is {@link #DEFAULT}; handler 2 has the mailboxes
     * RQTHIN2 and RQTHOUT2, and so on, counting in base 36.
     */
    public static HandlerConfig numbered(int number) {
        if (number < 1 || number > 0x7F_FFFF) {
            throw new IllegalArgumentException("Handlers are numbered 1 to 8388607, not " + number);
        }
        String suffix = Integer.toString(number, 36).toUpperCase(Locale.ROOT);
        int offset = (number - 1) << 8;
        return number == 1
                ? DEFAULT
                : DEFAULT.withMailboxes("RQTHIN" + suffix, "RQTHOUT" + suffix)
                        .withUsart(DEFAULT.setup.usartPort + offset, DEFAULT.setup.portInterval)
                        .withInterruptLevels(DEFAULT.setup.inputLevel + offset, DEFAULT.setup.outputLevel + offset);
    }

    /** Paces the line at one of the nine rates from 110 to 19200. */
    public HandlerConfig withBaud(int baud) {
        require(BAUD_RATES.contains(baud), "the Handler's baud rates are " + BAUD_RATES + ", not " + baud);
        return copy(c -> c.line = c.line.withBaud(baud));
    }

    /** 7, which clears bit 7 both ways, or 8. */
    public HandlerConfig withDataBits(int bits) {
        return copy(c -> c.line = new LineSettings(c.line.baud(), bits, Parity.NONE));
    }

    /** Rubout replaces the character on the screen with this one, instead of echoing it again. */
    public HandlerConfig withBlanking(int character) {
        require(character >= 0 && character <= 0xFF, "the blanking character is one byte");
        return copy(c -> c.blank = OptionalInt.of(character));
    }

    /** The version with no input mailbox, which ignores every key. */
    public HandlerConfig withOutputOnly() {
        return copy(c -> c.outputOnly = true);
    }

    /** The names in the root job's directory: 1 to 12 letters or digits each. */
    public HandlerConfig withMailboxes(String input, String output) {
        requireNonNull(input, "input");
        requireNonNull(output, "output");
        for (String name : List.of(input, output)) {
            require(
                    name.matches("[A-Za-z0-9]{1,12}"),
                    "a mailbox name is 1 to 12 letters or digits, not \"" + name + "\"");
        }
        require(!input.equals(output), "the input and output mailboxes cannot both be named " + input);
        return copy(c -> {
            c.inputMailbox = input;
            c.outputMailbox = output;
        });
    }

    /** The USART takes two ports, this far apart. No other Handler may use either. */
    public HandlerConfig withUsart(int port, int interval) {
        require(port >= 0 && interval >= 1, "a USART port is not negative, and its interval is at least 1");
        return copy(c -> {
            c.usartPort = port;
            c.portInterval = interval;
        });
    }

    /** No other Handler may use either level. */
    public HandlerConfig withInterruptLevels(int input, int output) {
        require(input >= 0 && output >= 0 && input != output, "the two interrupt levels differ, and are not negative");
        return copy(c -> {
            c.inputLevel = input;
            c.outputLevel = output;
        });
    }

    /** Edits whole UTF-8 characters. The line then has 8 data bits, whatever {@link #withDataBits} says. */
    public HandlerConfig withUtf8(boolean on) {
        return copy(c -> c.encoding = Encoding.of(on));
    }

    /** Loses the keys that find no read, as the original does, even on a line that could wait. */
    public HandlerConfig withOverflow(boolean on) {
        return copy(c -> c.overflow = on);
    }

    /** RQ$ABORT$AP: the call that each Control-C makes, such as {@code job.createTask(name, priority, body)}. */
    public HandlerConfig withAbort(Call<?> call) {
        requireNonNull(call, "call");
        return copy(c -> c.abort = call);
    }

    public String inputMailbox() {
        return setup.inputMailbox;
    }

    public String outputMailbox() {
        return setup.outputMailbox;
    }

    public int usartPort() {
        return setup.usartPort;
    }

    public int inputLevel() {
        return setup.inputLevel;
    }

    public int outputLevel() {
        return setup.outputLevel;
    }

    private static void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    private HandlerConfig copy(Consumer<Setup> change) {
        return new HandlerConfig(setup.with(change));
    }
}
