package dev.rmx.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.internal.Bytes;
import dev.rmx.support.HeldBackDevice;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.terminal.Connection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request cannot be taken back from the Handler, yet on a line that can be held back no line may be lost. */
class DepartedReaderTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "\023"})
    void theLineOfADeletedReaderGoesToTheNext(String keyBeforePrompt) {
        SimulatedNucleus.run(nucleus -> {
            HeldBackDevice device = new HeldBackDevice(100, false);
            Handler tty = nucleus.call(Handler.create(nucleus.root, "tty", device, HandlerConfig.DEFAULT));
            Connection c = nucleus.call(tty.connect(nucleus.root, "c"));
            nucleus.call(tty.type(Bytes.of(keyBeforePrompt)));
            nucleus.call(nucleus.task("gone", rq -> rq.call(c.readLine(Bytes.of(">"))))
                    .delete());
            device.paste("\021one\rtwo\r");
            nucleus.stage.settle();
            assertThat(nucleus.call(c.readLine(Bytes.of(">")))).contains(Bytes.of("one"));
            assertThat(nucleus.call(c.readLine(Bytes.of(">")))).contains(Bytes.of("two"));
        });
    }
}
