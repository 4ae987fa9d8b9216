package dev.rmx.devices.internal.os;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts a driver's settings on a serial port, which says only yes or no, and finds out which one it refuses. */
final class SerialSettings {
    private static final int UNPACED_BAUD = 9600;

    private final String path;
    private final Predicate<LineSettings> port;
    private final Consumer<String> report;
    private @Nullable LineSettings inForce;

    /** @param port sets them, and returns whether the port took them */
    SerialSettings(String path, Predicate<LineSettings> port, Consumer<String> report) {
        this.path = path;
        this.port = port;
        this.report = report;
    }

    /** @throws IOException if the first baud rate is refused, since the far end could then read nothing */
    void apply(LineSettings chosen) throws IOException {
        LineSettings unframed = LineSettings.UNPACED.withBaud(chosen.baud() == 0 ? UNPACED_BAUD : chosen.baud());
        // Seven bits with no parity is sent as eight with bit 7 clear, which is what a terminal expects on the wire.
        LineSettings wanted = chosen.parity() == Parity.NONE ? unframed : chosen.withBaud(unframed.baud());
        String refuses = "the serial port " + path + " refuses ";
        if (wanted.equals(inForce) || port.test(wanted)) {
            inForce = wanted;
        } else if (!wanted.equals(unframed) && port.test(unframed)) {
            inForce = unframed;
            report.accept(
                    refuses + wanted.dataBits() + " bits with " + wanted.parity() + " parity, and has 8 with none");
        } else if (inForce != null && port.test(inForce)) {
            report.accept(refuses + wanted.baud() + " baud, and stays at " + inForce.baud());
        } else {
            String problem = refuses + wanted.baud() + " baud, so its line is lost";
            report.accept(problem);
            throw new IOException(problem);
        }
    }
}
