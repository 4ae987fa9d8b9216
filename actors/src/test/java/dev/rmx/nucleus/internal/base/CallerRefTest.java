package dev.rmx.nucleus.internal.base;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CallerRefTest {
    @Test
    @SuppressWarnings("serial")
    void closingGivesBackTheGrantThatWasNotTakenWhicheverCameFirst() {
        ActorTestKit kit = ActorTestKit.create();
        try {
            akka.actor.ActorSystem system = kit.system().classicSystem();
            CallerRef caller = new CallerRef(system, (answer, grant) -> {});
            List<String> returned = new ArrayList<>();
            List<Grant> grants = Stream.of("first", "second")
                    .<Grant>map(name -> new Grant(Refs.provider(system)) {
                        @Override
                        protected void accepted() {}

                        @Override
                        public void sendBack() {
                            returned.add(name);
                        }
                    })
                    .toList();
            grants.forEach(grant -> grant.deliver("answer", caller.ref(), caller.ref()));
            assertThat(caller.take(grants.get(1))).isTrue();
            caller.close();
            assertThat(returned).containsExactly("first");
        } finally {
            kit.shutdownTestKit();
        }
    }
}
