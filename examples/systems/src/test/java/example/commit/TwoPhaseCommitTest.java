package example.commit;

import akka.actor.typed.ActorRef;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import dev.rmx.lab.Faults;
import dev.rmx.lab.Machine;
import example.Seeds;
import example.commit.Coordinator.Announce;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class TwoPhaseCommitTest {
    private static final String AGREEMENT = "none commits while another aborts";
    private static final Explorer ONE_CRASH = Explorer.DEFAULT.withFaults(Faults.NONE.withCrashes(1));

    private static Experiment oneTransaction(Announce when) {
        return lab -> {
            List<Machine> databases = List.of(lab.machine("orders"), lab.machine("stock"));
            Map<Machine, Decision> decided = new HashMap<>();
            List<ActorRef<Participant.Command>> participants = new ArrayList<>();
            for (Machine database : databases) {
                boolean canCommit = lab.choose(8) < 7;
                participants.add(database.spawn(
                        Participant.create(canCommit, decision -> decided.put(database, decision)), "participant"));
            }
            AtomicReference<Decision> disk = new AtomicReference<>();
            Machine shop = lab.machine("shop");
            shop.spawn(Coordinator.begin(participants, disk, when), "coordinator");
            shop.whenCrashed(() -> shop.spawn(Coordinator.recover(participants, disk), "recovery"));

            lab.always(AGREEMENT, () -> Set.copyOf(decided.values()).size() <= 1);
            lab.eventually(
                    "all who live decide",
                    Duration.ofSeconds(5),
                    () -> databases.stream()
                            .allMatch(database -> database.hasCrashed() || decided.containsKey(database)));
            lab.settle();
            lab.sometimes("it commits", decided.containsValue(Decision.COMMIT));
        };
    }

    @Test
    void announcingBeforeTheWriteSplitsTheDecisionInACrash() {
        Seeds.allFind(AGREEMENT, ONE_CRASH, oneTransaction(Announce.WHILE_WRITING));
    }

    @Test
    void announcingAfterItKeepsAllAgreed() {
        Seeds.allPass(ONE_CRASH, oneTransaction(Announce.WHEN_WRITTEN));
    }
}
