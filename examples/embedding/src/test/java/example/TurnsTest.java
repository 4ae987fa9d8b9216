package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void usersPrintInTheOrderInWhichTheyAsked() {
        ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "turns");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try {
            Turns.take(system, new PrintStream(printed, true, StandardCharsets.UTF_8));
        } finally {
            system.terminate();
        }
        String expected = """
                ann prints
                bob prints
                cy prints
                """;
        assertEquals(
                expected.lines().toList(),
                printed.toString(StandardCharsets.UTF_8).lines().toList());
    }
}
