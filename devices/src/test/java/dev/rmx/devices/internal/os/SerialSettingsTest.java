package dev.rmx.devices.internal.os;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.rmx.devices.LineSettings;
import dev.rmx.devices.Parity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A pseudo-terminal takes any rate, so a port that stops at 115,200 baud and has no parity is simulated. */
class SerialSettingsTest {
    private final List<String> reports = new ArrayList<>();
    private LineSettings lastTried = LineSettings.UNPACED;
    private final SerialSettings settings = new SerialSettings(
            "/dev/ttyS0",
            wanted -> {
                lastTried = wanted;
                return wanted.baud() <= 115_200 && wanted.parity() == Parity.NONE;
            },
            reports::add);

    @Test
    void aRefusedFirstRateLosesTheLine() {
        assertThatIOException().isThrownBy(() -> settings.apply(LineSettings.UNPACED.withBaud(250_000)));
        assertThat(reports).containsExactly("the serial port /dev/ttyS0 refuses 250000 baud, so its line is lost");
    }

    @Test
    void aRefusedChangeLeavesTheOldRate() throws IOException {
        settings.apply(LineSettings.UNPACED);
        settings.apply(LineSettings.UNPACED.withBaud(250_000));
        assertThat(reports).containsExactly("the serial port /dev/ttyS0 refuses 250000 baud, and stays at 9600");
        assertThat(lastTried.baud()).isEqualTo(9600);
    }

    @Test
    void refusedParityIsNotBlamedOnTheRate() throws IOException {
        settings.apply(new LineSettings(2400, 7, Parity.EVEN));
        assertThat(reports).singleElement().asString().contains("refuses 7 bits with EVEN parity");
        assertThat(lastTried).isEqualTo(LineSettings.UNPACED.withBaud(2400));
    }
}
