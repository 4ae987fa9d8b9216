package dev.rmx.nucleus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.devices.Device;
import dev.rmx.support.ScenarioRuns;
import dev.rmx.support.SimulatedNucleus;
import dev.rmx.tsc.TscConfig;
import dev.rmx.tsc.TscTerminal;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;

class FailedCreationTest {
    @Test
    void aDeviceThatThrowsAsItsTerminalIsMadeFailsThatCallAlone() {
        Device broken = (Device) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Device.class}, (self, method, arguments) -> {
                    throw new IllegalStateException("unplugged");
                });
        SimulatedNucleus.runUnchecked(ScenarioRuns.SIMULATION, nucleus -> {
            Job job = nucleus.call(nucleus.root.createJob("job", JobLimits.NONE.withObjects(1)));
            Answer<?> made = nucleus.attempt(TscTerminal.create(job, "tty", broken, TscConfig.DEFAULT));
            assertThat(made.failure()).hasMessageContaining("E$PARAM").hasMessageContaining("unplugged");
            assertThat(nucleus.attempt(job.createRegion("in its place", Queueing.FIFO))
                            .status())
                    .isEqualTo(Status.OK);
        });
    }
}
