package example.lease;

import static org.junit.jupiter.api.Assertions.assertEquals;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import dev.rmx.lab.Experiment;
import dev.rmx.lab.Explorer;
import example.Seeds;
import example.lease.LockService.Lease;
import java.time.Duration;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LeaseTest {
    private static final String PROBLEM = "a deposit is lost";

    private static Experiment threeDeposits(Behavior<Account.Command> storage) {
        return lab -> {
            ActorRef<LockService.Command> locks = lab.spawn(LockService.create(), "locks");
            ActorRef<Account.Command> account = lab.spawn(storage, "account");
            // Any of the first three checks may stall for longer than the lease.
            int[] checks = {0};
            Supplier<Duration> checkingTime = () ->
                    checks[0]++ < 3 && lab.choose(4) == 3 ? LockService.TERM.plusSeconds(2) : Duration.ofSeconds(1);
            for (int deposit : new int[] {1, 10, 100}) {
                lab.spawn(Teller.create(locks, account, deposit, checkingTime), "teller-" + deposit);
            }
            lab.sleep(Duration.ofMinutes(5));
            Account.Reply balance = lab.ask(account, replyTo -> new Account.Read(new Lease(Long.MAX_VALUE), replyTo));
            assertEquals(new Account.Balance(111), balance, PROBLEM);
        };
    }

    @Test
    void withNoFenceAStalledTellerOverwritesADeposit() {
        Seeds.allFind(PROBLEM, Explorer.DEFAULT, threeDeposits(Account.unfenced()));
    }

    @Test
    void aFenceKeepsEveryDeposit() {
        Seeds.allPass(Explorer.DEFAULT, threeDeposits(Account.fenced()));
    }
}
