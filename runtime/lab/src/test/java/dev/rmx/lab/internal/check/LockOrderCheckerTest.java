package dev.rmx.lab.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.ActorRef;
import dev.rmx.nucleus.Caller;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Token;
import dev.rmx.nucleus.internal.event.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LockOrderCheckerTest {
    private static final ActorRef<Command> NOWHERE = TestInbox.<Command>create().getRef();

    private final Caller ann = Caller.of(NOWHERE);
    private final Token tty = new Job(NOWHERE, "tty");
    private final Token a = new Job(NOWHERE, "a");
    private final Token b = new Job(NOWHERE, "b");
    private final Event write = new Event.IoQueued(tty, 1, b, ann, "write");
    private final Event read = new Event.IoQueued(tty, 2, a, ann, "read");
    private final Event unlocked = new Event.Unlocked(tty, a);
    private final Event writeChangesAMode = new Event.IoDirected(tty, 1);
    private final Event readServed = new Event.IoServed(tty, 2, false);

    private static List<String> violations(Event... history) {
        List<String> violations = new ArrayList<>();
        Checker checker = new LockOrderChecker(violations::add);
        Arrays.stream(history).forEach(event -> checker.on(event.source(), event));
        return violations;
    }

    @Test
    void aReadMayNotPassAReleasedDirective() {
        assertThat(violations(write, read, unlocked, writeChangesAMode, readServed))
                .isEmpty();
        assertThat(violations(write, read, unlocked, readServed, writeChangesAMode))
                .containsExactly(
                        "out of order after an unlock: job tty served the read of a before the earlier write of b");
    }

    @Test
    void itMayPassOneThatNoUnlockReleased() {
        assertThat(violations(unlocked, write, read, readServed, writeChangesAMode))
                .isEmpty();
    }

    @Test
    void theHoldersReadPassesThoseWhoAreLockedOut() {
        assertThat(violations(write, read, new Event.Locked(tty, a, ann), readServed, unlocked, writeChangesAMode))
                .isEmpty();
    }
}
