package dev.rmx.lab.internal.scenario;

import dev.rmx.lab.internal.scenario.variable.AccessLog;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Mailbox;
import dev.rmx.nucleus.Region;
import dev.rmx.nucleus.Semaphore;
import dev.rmx.nucleus.Task;
import dev.rmx.nucleus.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a task has done in one round of a {@code while} loop, from the test of its condition on. */
final class Round {
    enum Effect {
        /** It only looked at variables, so the next round will do the same unless one of them changes. */
        NONE,
        /** It left things as it found them, but others may have noticed: it took a lock and gave it back, say. */
        UNDONE,
        LASTING
    }

    private static final int MOST_ACCESSES = 1_000;
    private static final String REGIONS = "the regions";

    final long startNanos;
    final long phase;
    final List<AccessLog> accesses = new ArrayList<>(2);

    private final Map<String, Object> localsAtStart;

    /** By variable, mailbox or semaphore, what it has added less what it has taken. */
    private final Map<Object, Long> balances = new HashMap<>(2);

    private Effect effect = Effect.NONE;

    Round(long startNanos, long phase, Locals locals) {
        this.startNanos = startNanos;
        this.phase = phase;
        this.localsAtStart = locals.values();
    }

    void onAccess(AccessLog log) {
        if (accesses.size() == MOST_ACCESSES) {
            onLastingEffect();
        } else if (log.done()) {
            accesses.add(log);
            log.entries().stream()
                    .filter(AccessLog.Entry::changes)
                    .forEach(entry -> move(entry.variable(), entry.after() - entry.before()));
        }
    }

    void onCall(Call<?> call, boolean succeeded) {
        if (call instanceof Task.Sleep || call instanceof Task.Work) {
            return;
        } else if (!succeeded || call instanceof Token.Inspect || call instanceof Task.GetPriority) {
            move(call.target(), 0);
        } else if (call instanceof Semaphore.SendUnits send) {
            move(call.target(), send.units());
        } else if (call instanceof Semaphore.ReceiveUnits receive) {
            move(call.target(), -receive.units());
        } else if (call instanceof Mailbox.MailboxCall || call instanceof Mailbox.SendWhenRoom) {
            move(call.target(), call instanceof Mailbox.Receive ? -1 : 1);
        } else if (call instanceof Region.RegionCall
                || call instanceof Region.ReceiveControlWithin
                || call instanceof Task.SendControl) {
            move(REGIONS, call instanceof Task.SendControl ? 1 : -1);
        } else {
            onLastingEffect();
        }
    }

    void onLastingEffect() {
        effect = Effect.LASTING;
    }

    private void move(Object what, long change) {
        balances.merge(what, change, Long::sum);
        effect = effect == Effect.NONE ? Effect.UNDONE : effect;
    }

    Effect effect(Locals locals) {
        boolean isRestored =
                balances.values().stream().allMatch(balance -> balance == 0) && localsAtStart.equals(locals.values());
        return isRestored ? effect : Effect.LASTING;
    }

    /** Whether it took messages or units for good, of which there are only so many. */
    boolean consumed() {
        return balances.entrySet().stream().anyMatch(each -> each.getKey() instanceof Token && each.getValue() < 0);
    }

    List<AccessLog.Entry> entries() {
        return accesses.stream().flatMap(log -> log.entries().stream()).toList();
    }
}
