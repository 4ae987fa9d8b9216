package example;

import akka.actor.typed.ActorSystem;
import dev.rmx.embed.Rmx;
import dev.rmx.nucleus.Queueing;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.TimeLimit;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Three users take one lock, in the order in which they asked. Each holds it across an asynchronous step. */
public final class Turns {
    private Turns() {}

    public static void take(ActorSystem<?> system, PrintStream out) {
        Rmx rmx = Rmx.get(system);
        Region printer = rmx.ask(rmx.rootJob().createRegion("printer", Queueing.FIFO))
                .toCompletableFuture()
                .join();
        for (String user : List.of("ann", "bob", "cy")) {
            rmx.withRegion(
                    printer, TimeLimit.FOREVER, () -> CompletableFuture.runAsync(() -> out.println(user + " prints")));
        }
        // The queue is fair, so this turn comes last.
        rmx.withRegion(printer, TimeLimit.FOREVER, () -> CompletableFuture.completedFuture("done"))
                .toCompletableFuture()
                .join();
    }
}
