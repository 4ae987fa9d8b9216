package dev.rmx.terminal.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rmx.nucleus.ObjectState;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private final List<String> log = new ArrayList<>();
    private final Ledger<Write, String> ledger = new Ledger<>(
            Fixtures.token("tty"),
            Fixtures.kernel(2, 10, event -> log.add(event.getClass().getSimpleName())),
            outcome -> outcome);

    private final class Write extends IoRequest<String> {
        Write(int size) {
            super(Fixtures.token("c"), Fixtures.CALLER, "write", size, log::add);
        }
    }

    @Test
    void aRequestIsReportedAndThenAnsweredOnce() {
        Write write = new Write(1);
        ledger.admit(write);
        ledger.serve(write);
        ledger.finish(write, "first");
        ledger.finish(write, "second");
        ledger.finishAll("third");
        assertThat(log).containsExactly("IoQueued", "IoServed", "IoDone", "first");
        assertThat(write.isDone()).isTrue();
    }

    @Test
    void bothLimitsRefuseUntilARequestEnds() {
        Write large = new Write(8);
        assertThat(ledger.admit(large)).isTrue();
        assertThat(ledger.admit(new Write(3))).isFalse();
        assertThat(ledger.admit(new Write(2))).isTrue();
        assertThat(ledger.admit(new Write(0))).isFalse();
        assertThat(log).hasSize(2);
        ledger.finish(large, "done");
        assertThat(ledger.admit(new Write(8))).isTrue();
    }

    @Test
    void theReserveAndUncountedRequestsFreeNoOrdinaryRoom() {
        Write reserved = new Write(10);
        Write uncounted = new Write(99);
        ledger.admit(new Write(10));
        assertThat(ledger.admitToReserve(reserved)).isTrue();
        assertThat(ledger.admitToReserve(new Write(1))).isFalse();
        ledger.admitUncounted(uncounted);
        assertThat(ledger.unfinished()).extracting(Write::id).containsExactly(1L, 2L, 3L);
        ledger.finish(reserved, "done");
        ledger.finish(uncounted, "done");
        assertThat(ledger.admit(new Write(1))).isFalse();
        assertThat(ledger.waiters(write -> "output"))
                .containsExactly(new ObjectState.Waiter(Fixtures.CALLER, "output at tty", false));
    }
}
