package dev.rmx.tsc.internal.core;

import akka.util.ByteString;
import dev.rmx.terminal.internal.DriverSetup;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a terminal starts. */
public final class Setup extends DriverSetup<Setup> {
    public static final Setup DEFAULT = new Setup();

    public Hardware hardware = Hardware.GENERIC;
    public int typeAhead = 256;
    public int lineBuffer = 256;
    public int id = 1;
    public boolean followWindow;
    public ByteString scrollPrompt = ByteString.emptyByteString();

    /** Whether CUP and CPR give the row first, as X3.64 does. */
    public boolean rowFirst;

    /** The rate that a baud search finds; 0 for the default, which is only reported. */
    public int farBaud;

    /** Modes, key assignments and pairings. The connection modes are those of each new connection. */
    List<Directive> settings = List.of();

    public Setup with(List<Directive> more) {
        return with(copy ->
                copy.settings = Stream.concat(settings.stream(), more.stream()).toList());
    }

    public Modes modes() {
        return new Modes().after(settings);
    }

    /** Why the hardware cannot start so, or null. */
    public @Nullable String objection() {
        return hardware.objection(settings, new Modes());
    }
}
