package example.queue;

import static org.junit.jupiter.api.Assertions.assertTrue;

import akka.actor.typed.ActorRef;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Faults;
import dev.rmx.lab.Inbox;
import example.Seeds;
import example.queue.ReplicatedQueue.Acknowledge;
import example.queue.ReplicatedQueue.Command;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplicatedQueueTest {
    private static final String PROBLEM = "an acknowledged item is lost";
    private static final Explorer ONE_CRASH = Explorer.DEFAULT.withFaults(Faults.NONE.withCrashes(1));
    private static final List<String> ITEMS = List.of("tea", "milk");

    private static Experiment putAndTake(Acknowledge when) {
        return lab -> {
            ActorRef<Command> backup = lab.machine("b").spawn(ReplicatedQueue.backup(), "backup");
            ActorRef<Command> primary = lab.machine("a").spawn(ReplicatedQueue.primary(backup, when), "primary");
            Inbox<String> producer = lab.inbox("producer");
            Inbox<String> consumer = lab.inbox("consumer");
            ITEMS.forEach(item -> primary.tell(new ReplicatedQueue.Put(item, producer.ref())));
            lab.settle();
            for (ActorRef<Command> replica : List.of(primary, backup)) {
                ITEMS.forEach(item -> replica.tell(new ReplicatedQueue.Take(consumer.ref())));
                lab.settle();
            }
            assertTrue(consumer.messages().containsAll(producer.messages()), PROBLEM);
            lab.sometimes(
                    "the backup hands out an item",
                    lab.machine("a").hasCrashed() && consumer.messages().size() > ITEMS.size());
        };
    }

    @Test
    void anEarlyAcknowledgementLosesAnItemInACrash() {
        Seeds.allFind(PROBLEM, ONE_CRASH, putAndTake(Acknowledge.WHEN_SENT));
    }

    @Test
    void waitingForTheCopyLosesNone() {
        Seeds.allPass(ONE_CRASH, putAndTake(Acknowledge.WHEN_COPIED));
    }
}
