package dev.rmx.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.typed.ActorSystem;
import dev.rmx.lab.Explorer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BesideTheLabTest {
    @Test
    void theModuleOnTheClassPathDoesNotCostEachScheduleANewSystem() {
        Set<ActorSystem<?>> systems = Collections.newSetFromMap(new IdentityHashMap<>());
        Explorer.DEFAULT.withSchedules(5).check(lab -> systems.add(lab.system()));
        assertThat(systems).hasSize(1);
    }
}
